// Each list runs from the top down. A folder imports only from the rows below its own, so the
// folders of one row do not know each other. Loose files lie above the folders beside them.
const LAYERS = {
  '': ['scripts', 'harness library', 'compressors', 'grammars', 'datasets', 'support'],
  'harness/': [
    'cli',
    'compare',
    'report run explain streaming',
    'plan',
    'load store worker',
    'contenders workload',
    'external indexes',
    'records',
  ],
  'harness/report/': ['views', 'verdict', 'figures', 'formats'],
  'compressors/': ['improve blocks', 'slp tslp recompression', 'digrams'],
  'grammars/': ['queries families codec bounds', 'convert', 'toolbox', 'core'],
  'grammars/queries/': ['problems xpath', 'document', 'evaluation', 'navigation'],
  'datasets/': ['catalog xml json treebank newick', 'reading', 'sources', 'trees'],
};

function importsPointDown([parent, lines]) {
  const rows = lines.map((line) => line.split(' '));
  const anyOf = (folders) => `^${parent}(${folders.join('|')})/`;
  const rules = rows.flatMap((row, level) =>
    row.map((folder) => ({
      name: `${parent}${folder}-imports-downward`,
      from: { path: anyOf([folder]) },
      to: { path: `^${parent}`, pathNot: anyOf([folder, ...rows.slice(level + 1).flat()]) },
    })),
  );
  const unlisted = {
    name: `${parent}folder-has-a-row`,
    from: { path: `^${parent}[^/]+/`, pathNot: anyOf(rows.flat()) },
    to: {},
  };
  return [...rules, unlisted];
}

export default {
  forbidden: [
    { name: 'no-circle', from: {}, to: { circular: true } },
    ...Object.entries(LAYERS).flatMap(importsPointDown),
  ].map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    includeOnly: '^(?!node_modules/).*\\.ts$',
    exclude: '\\.(test|as)\\.ts$',
    tsPreCompilationDeps: true,
  },
};
