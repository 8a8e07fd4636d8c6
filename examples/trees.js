// Two programs for degree-bounded spanning trees, for Node.js, with no dependencies.
//
//   node trees.js exact    the cheapest tree within the bounds, by enumeration
//   node trees.js greedy   Kruskal's algorithm, which skips an edge that would exceed a bound by more than 1
//
// Each reads an instance on stdin and prints an answer. The second looks like Singh and Lau's guarantee at a
// fraction of the work; `crossbound validate` shows why it is not.
"use strict";

// JSON.parse would round a long integer to a double, so those are put in quotes first.
function parse(text) {
  const token = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
  return JSON.parse(text.replace(token, (word) => (/^-?\d{16,}$/.test(word) ? `"${word}"` : word)));
}

// The costs, which are integers or strings such as "7/3", as BigInts over one common denominator.
function exactCosts(edges) {
  const fractions = edges.map(([, , cost]) => `${cost}/1`.split("/").map(BigInt));
  const common = [...new Set(fractions.map(([, below]) => below))].reduce((a, b) => a * b, 1n);
  return fractions.map(([above, below]) => (above * common) / below);
}

// The edges, cheapest first, each with its ends as positions and the bounds that count it.
function sortedEdges({ vertices, edges, bounds }) {
  const costs = exactCosts(edges);
  return edges
    .map(([u, v], id) => {
      const counts = (bound) => {
        const shore = bound.cut ?? [bound.vertex];
        return bound.elements ? bound.elements.includes(id) : shore.includes(u) !== shore.includes(v);
      };
      return { id, u: vertices.indexOf(u), v: vertices.indexOf(v), cost: costs[id], bounds: bounds.filter(counts) };
    })
    .sort((a, b) => (a.cost < b.cost ? -1 : a.cost > b.cost ? 1 : 0));
}

const load = (bound, forest) => forest.filter((edge) => edge.bounds.includes(bound)).length;
const total = (edges) => edges.reduce((sum, edge) => sum + edge.cost, 0n);

// `component` names the component of each vertex.
const merged = (component, { u, v }) => component.map((name) => (name === component[v] ? component[u] : name));
const fits = (edge, forest, component, slack) =>
  component[edge.u] !== component[edge.v] &&
  edge.bounds.every((bound) => load(bound, forest) < (bound.upper ?? Infinity) + slack);

function exact(edges, singletons, bounds) {
  let best = null;
  function extend(next, forest, component) {
    const missing = singletons.length - 1 - forest.length;
    const cheapest = edges.slice(next, next + missing);
    if (cheapest.length < missing || (best && total(forest) + total(cheapest) >= total(best))) return;
    if (missing === 0) {
      const holds = (bound) => (bound.lower ?? 0) <= load(bound, forest) && (bound.upper ?? 0) >= 0;
      if (bounds.every(holds)) best = forest;
      return;
    }
    const edge = edges[next];
    if (fits(edge, forest, component, 0)) extend(next + 1, [...forest, edge], merged(component, edge));
    extend(next + 1, forest, component);
  }
  extend(0, [], singletons);
  return best;
}

function greedy(edges, singletons) {
  const forest = [];
  let component = singletons;
  for (const edge of edges) {
    if (fits(edge, forest, component, 1)) {
      forest.push(edge);
      component = merged(component, edge);
    }
  }
  return forest.length === singletons.length - 1 ? forest : null;
}

const instance = { bounds: [], ...parse(require("fs").readFileSync(0, "utf8")) };
const solve = { exact, greedy }[process.argv[2]];
const tree = solve(sortedEdges(instance), [...instance.vertices.keys()], instance.bounds);
console.log(JSON.stringify(tree ? { selected: tree.map((edge) => edge.id) } : { status: "infeasible" }));
