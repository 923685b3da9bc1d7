import { experimentSchema } from '../harness/records/experiment.js';

/** A stored run with these cells, each `[dataset, compressor, family, figures]`. */
export function stored(cells, experiment = {}) {
  const records = cells.map(([dataset, compressor, family, figures]) => ({
    dataset,
    encoding: 'fcns',
    compressor,
    family,
    status: 'ok',
    verified: true,
    queries: [],
    ...figures,
  }));
  const datasets = [...new Set(cells.map(([dataset]) => dataset))].map((dataset) => ({
    dataset,
    kind: 'document',
    status: 'ok',
    elements: 1000,
    height: 3,
    source: dataset,
    order: [0],
  }));
  return {
    run: {
      slpbench: '0',
      started: '',
      machines: {},
      shards: [],
      datasets,
      experiment: experimentSchema.parse(experiment),
      cells: records.map((cell, key) => ({ ...cell, key, order: [key] })),
    },
    entries: new Map(records.map((cell, key) => [key, { key, cell }])),
  };
}
