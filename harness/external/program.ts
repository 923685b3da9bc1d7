import type { Program } from '../records/experiment.js';
import type { Adapter } from './adapter.js';
import { cRepair } from './c-repair.js';
import { cppTreeRepair } from './cpp-treerepair.js';
import { templateAdapter } from './template.js';

const ADAPTERS = { 'repair-c': cRepair, 'treerepair-cpp': cppTreeRepair };

export const adapterOf = (program: Program): Adapter =>
  'command' in program
    ? templateAdapter(program)
    : ADAPTERS[program.adapter](program.adapter, program.path);
