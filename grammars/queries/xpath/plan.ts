/**
 * Sorts the facts into passes over the grammar. In the `fcns` tree, parents, ancestors and preceding
 * siblings lie above a node, so one pass downwards settles all facts about them; one upwards settles
 * those about children, descendants and following siblings. A position has a pass of its own.
 */
import type { Fact, Relation } from './facts.js';
import type { Translation } from './translate.js';

/** The two edges of the `fcns` tree, as bits. */
export const [CHILD, SIBLING] = [1, 2];

interface Flow {
  readonly direction: 'down' | 'up';
  /** From the upper of two relatives, the way to the lower takes this edge, and then any of those. */
  readonly first: number;
  readonly then: number;
}

export const FLOWS: Record<Relation, Flow> = {
  parent: { direction: 'down', first: CHILD, then: SIBLING },
  ancestor: { direction: 'down', first: CHILD, then: CHILD | SIBLING },
  'preceding-sibling': { direction: 'down', first: SIBLING, then: SIBLING },
  child: { direction: 'up', first: CHILD, then: SIBLING },
  descendant: { direction: 'up', first: CHILD, then: CHILD | SIBLING },
  'following-sibling': { direction: 'up', first: SIBLING, then: SIBLING },
};

/** A direction, or the one position that is counted. */
type Job = Flow['direction'] | Fact;

export interface Pass {
  readonly job: Job;
  /** What the nodes must be marked with before it. */
  readonly inputs: readonly Fact[];
  /** What it works out, operands first. */
  readonly facts: readonly Fact[];
  /** What it marks the nodes with. */
  readonly outputs: readonly Fact[];
  /** Only the first pass may have one, and then cuts away what lies outside. */
  readonly scope?: readonly Fact[];
}

export const isConnective = ({ kind }: Fact): boolean =>
  kind === 'and' || kind === 'or' || kind === 'not';

function jobFor(fact: Fact): Job | undefined {
  return fact.k !== undefined ? fact : FLOWS[fact.kind as Relation]?.direction;
}

function passFor(job: Job, outputs: readonly Fact[], scope?: readonly Fact[]): Pass {
  const [inputs, facts]: Fact[][] = [[], []];
  const needed = outputs.concat(scope ?? []);
  const isSeen: boolean[] = [];
  for (const fact of needed) {
    if (isSeen[fact.id]) continue;
    isSeen[fact.id] = true;
    const isOwn = isConnective(fact) || jobFor(fact) === job;
    (isOwn ? facts : inputs).push(fact);
    if (isOwn) for (const operand of fact.operands) needed.push(operand);
  }
  return { job, inputs, facts: facts.sort((a, b) => a.id - b.id), outputs, scope };
}

/** The job for the latest of the facts, or of their operands, that a label does not settle. */
function lastJob(facts: readonly Fact[]): Job | undefined {
  let latest: Fact | undefined;
  const needed = new Set(facts);
  for (const fact of needed) {
    if (isConnective(fact)) for (const operand of fact.operands) needed.add(operand);
    else if (fact.kind !== 'label' && fact.id > (latest?.id ?? -1)) latest = fact;
  }
  return latest && jobFor(latest);
}

/** From the last pass back, each takes all that it can. The first needs only facts about labels. */
export function plan({ selected, scope }: Translation): Pass[] {
  const passes: Pass[] = [];
  let wanted: readonly Fact[] = [selected];
  for (let job = lastJob(wanted); job; job = lastJob(wanted)) {
    passes.push(passFor(job, wanted));
    wanted = passes[passes.length - 1].inputs;
  }
  if (scope || passes.length === 0) {
    const outputs = passes.at(-1)?.job === 'down' ? (passes.pop() as Pass).outputs : wanted;
    passes.push(passFor('down', outputs, scope));
  }
  return passes.reverse();
}
