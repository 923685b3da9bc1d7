/** Enough to look into each by hand. Past that, a count says more. */
const MOST_NAMED = 100;

/** In a message, it stands for the number of files that have it. */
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
      const message = text.replace(
        FILE_COUNT,
        `${members.size} file${members.size > 1 ? 's' : ''}`,
      );
      const more = members.size > MOST_NAMED ? ` and ${members.size - MOST_NAMED} more` : '';
      const names = [...members].slice(0, MOST_NAMED).filter(Boolean).join(', ');
      return names ? `${names}${more}: ${message}` : message;
    });
    if (this.members.size > MOST_NAMED) {
      lines.push(`${this.members.size - MOST_NAMED} more warnings like these`);
    }
    this.members.clear();
    return lines;
  }
}
