/** Enough to look into each by hand. Past that, a count says more. */
const MOST_NAMED = 100;

const EXAMPLES = 3;

/** In a message, it stands for the number of files that have it. Then only a few are named, at its end. */
export const FILE_COUNT = '\0files';

/** The warnings about a collection. Members with the same message share one line. */
export class Notes {
  private readonly members = new Map<string, Set<string>>();

  /** An empty name is the input itself. */
  add(member: string, message: string): void {
    this.members.set(message, (this.members.get(message) ?? new Set<string>()).add(member));
  }

  /** Gives the lines, and forgets them. */
  take(): string[] {
    const lines = [...this.members].slice(0, MOST_NAMED).map(([text, members]) => {
      const count = `${members.size} file${members.size > 1 ? 's' : ''}`;
      const most = text.includes(FILE_COUNT) ? EXAMPLES : MOST_NAMED;
      const more = members.size > most ? ` and ${members.size - most} more` : '';
      const names = [...members].slice(0, most).filter(Boolean).join(', ') + more;
      if (text.includes(FILE_COUNT)) return `${text.replace(FILE_COUNT, count)}: ${names}`;
      return names ? `${names}: ${text}` : text;
    });
    if (this.members.size > MOST_NAMED) {
      lines.push(`${this.members.size - MOST_NAMED} more warnings like these`);
    }
    this.members.clear();
    return lines;
  }
}
