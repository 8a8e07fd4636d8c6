"""Instances, answers and certificates: frozen data, no algorithms."""

from checkers.kernel import LimitReached
from checkers.model.answers import (
    DEFAULT_EPSILON,
    DEFAULT_ETA,
    PAPER_ALPHA,
    Answer,
    Branch,
    Cut,
    Cutoff,
    Fix,
    Nearest,
    Parameters,
    Searcher,
    SearchNode,
    Status,
    StuckState,
)
from checkers.model.errors import HypothesisError, InputError, located
from checkers.model.functions import CoverFunction, Function, OracleFunction, SpanningFunction, TableFunction
from checkers.model.guarantees import Promise
from checkers.model.instances import (
    ArborescenceInstance,
    Bound,
    GraphInstance,
    Instance,
    IntersectionInstance,
    LatticeInstance,
    MatroidInstance,
    SpanningTreeInstance,
)
from checkers.model.lattices import (
    CutLattice,
    ExplicitLattice,
    IntersectionLattice,
    Lattice,
    MatroidLattice,
    Member,
    OracleLattice,
    PathLattice,
    SupermodularSystem,
)
from checkers.model.matroids import (
    BasesMatroid,
    DualMatroid,
    GraphicMatroid,
    LaminarMatroid,
    LinearMatroid,
    Matroid,
    MinorMatroid,
    OracleMatroid,
    PartitionMatroid,
    TransversalMatroid,
    UniformMatroid,
)
from checkers.model.numbers import Rational, integer, rational, simplest
from checkers.model.relaxations import (
    Farkas,
    LiveBound,
    LPSolution,
    Multipliers,
    Point,
    Prover,
    Residual,
    RowKind,
    RowName,
)
from checkers.model.traces import (
    Align,
    Discard,
    Drop,
    DropL,
    DropN,
    Merge,
    Order,
    Solve,
    Step,
    Take,
    Tighten,
    Trial,
)
