/** Progress goes to standard error: a bar on a terminal, and a few lines anywhere else. */
import { SingleBar } from 'cli-progress';
import { printable } from '../../support/text.js';
import type { Progress } from '../run/measure.js';
import { tell } from './output.js';

/** A log gets a line only when both so much time and such a share of the work have passed. */
const LOG_EVERY = { seconds: 15, share: 0.2 };

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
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

export function workProgress(title: string, total: number): Progress {
  const shown = bar(`${title} {bar} {percentage}% {left} {label}`);
  const started = performance.now();
  let share = 0;
  let logged = { seconds: 0, share };
  shown.start(1, 0, { left: '', label: '' });
  return {
    advance: (work, label) => {
      const seconds = (performance.now() - started) / 1000;
      share = Math.min(1, share + work / total);
      const left = `about ${duration(seconds / share - seconds)} left`;
      if (process.stderr.isTTY) {
        return shown.update(share, {
          left,
          label: printable(label).slice(0, Math.max(0, process.stderr.columns - 58)),
        });
      }
      if (
        seconds < logged.seconds + LOG_EVERY.seconds ||
        share < logged.share + LOG_EVERY.share ||
        share > 0.99
      ) {
        return;
      }
      logged = { seconds, share };
      tell(`${title}: ${Math.round(100 * share)}%, ${left}`);
    },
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
