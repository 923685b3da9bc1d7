import { InputError } from '../../support/errors.js';

/** A few seconds of work. */
export const DEFAULT_BUDGET = 50_000_000;

export interface BudgetOptions {
  /** The most steps to spend where no polynomial algorithm is known. */
  readonly budget?: number | bigint;
}

export interface QueryOptions extends BudgetOptions {
  /** Asks about the tree that the encoding has made of the document, and not about the document. */
  readonly encoded?: boolean;
}

export const budgetOf = ({ budget = DEFAULT_BUDGET }: BudgetOptions): number => Number(budget);

/** The query is well-formed, but answering it would take more steps than allowed. */
export class BudgetError extends InputError {
  override name = 'BudgetError';

  constructor(
    reason: string,
    budget: number,
    /** The least budget that will do, where that is known. Infinite if none will. */
    readonly needed?: number,
  ) {
    super(needed === Infinity ? reason : `over the budget of ${budget} steps: ${reason}`);
  }
}
