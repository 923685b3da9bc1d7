/** Progress goes to standard error: a bar on a terminal, and plain lines anywhere else. */
import { SingleBar } from 'cli-progress';
import { printable } from '../../support/text.js';

export interface Progress {
  /** One more step is done. */
  step(label: string): void;
  stop(): void;
}

function bar(format: string): SingleBar {
  // Left to itself, the bar turns off the terminal's line wrapping, and a kill would leave it so.
  return new SingleBar({
    format,
    barsize: 24,
    clearOnComplete: true,
    linewrap: true,
    barCompleteChar: '█',
    barIncompleteChar: '░',
  });
}

export function stepProgress(total: number): Progress {
  if (!process.stderr.isTTY) {
    let done = 0;
    return {
      step: (label) => console.error(`[${++done}/${total}] ${printable(label)}`),
      stop: () => undefined,
    };
  }
  const shown = bar('{bar} {value}/{total} {duration_formatted} {label}');
  shown.start(total, 0, { label: '' });
  const room = (): number => Math.max(0, process.stderr.columns - 45);
  return {
    step: (label) => shown.increment({ label: printable(label).slice(0, room()) }),
    stop: () => shown.stop(),
  };
}

/** Shows nothing until bytes arrive, so a document in the cache makes no noise. */
export function downloadProgress(name: string): {
  update: (received: number, total: number) => void;
  stop: () => void;
} {
  const shown = bar(`${name} {bar} {value} of {total} kB`);
  let quarters = -1;
  return {
    update: (received, total) => {
      const [value, all] = [received, Math.max(total, received)].map((bytes) =>
        Math.ceil(bytes / 1000),
      );
      const reached = total > 0 ? Math.floor((4 * received) / total) : 0;
      if (quarters < 0) shown.start(all, value);
      shown.setTotal(all);
      shown.update(value);
      if (reached > quarters && !process.stderr.isTTY) {
        console.error(`downloading ${name}: ${value}${total > 0 ? ` of ${all}` : ''} kB`);
      }
      quarters = reached;
    },
    stop: () => shown.stop(),
  };
}
