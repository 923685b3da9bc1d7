/** A plug-in: joins neighbours in pairs, level by level, with one rule for equal pairs. */
export default {
  name: 'pairs',
  family: 'slp',
  compress({ alphabet, symbols }) {
    const rules = [];
    const known = new Map();
    const join = (pair) => {
      if (!known.has(`${pair}`)) {
        known.set(`${pair}`, alphabet.terminals.length + rules.push(pair) - 1);
      }
      return known.get(`${pair}`);
    };
    let level = [...symbols];
    while (level.length > 1) {
      const below = level;
      level = Array.from({ length: Math.ceil(below.length / 2) }, (_, i) =>
        join(below.slice(2 * i, 2 * i + 2)),
      );
    }
    return [...rules, level];
  },
};
