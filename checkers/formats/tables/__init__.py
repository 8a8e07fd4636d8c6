"""Tables and files of bare numbers, which do not say what they hold. `readings` decides that."""
