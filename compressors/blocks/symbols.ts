/**
 * The symbols of a grammar whose alphabet is not known yet. A terminal is a label with the two bits
 * of its shape under `fcns` below it, and rules lie above all terminals.
 */

export const SHAPE_BITS = 2;
/** On a node of the open path, whose shape may still change. It is in no digram. */
export const WAITING = 1 << 24;
/** On a node that is to be found again when all is read. It is in no digram either. */
export const HELD = 1 << 25;
export const FIRST_RULE = 1 << 26;

export function labelOf(terminal: number): number {
  return terminal >> SHAPE_BITS;
}

export function shapeBitsOf(terminal: number): number {
  return terminal & ((1 << SHAPE_BITS) - 1);
}

export function rankOfTerminal(terminal: number): number {
  return (terminal & 1) + ((terminal >> 1) & 1);
}

export function hasMark(symbol: number, mark: number): boolean {
  return symbol < FIRST_RULE && (symbol & mark) !== 0;
}
