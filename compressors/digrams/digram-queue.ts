import { IntList } from '../../support/int-list.js';
import { PairTable } from '../../support/pair-table.js';

/** Digram 0 stands for all that occur just once: they can never be replaced, and get no record. */
const UNTRACKED = 0;

// The fields of a digram's record.
const COUNT = 0;
const LIST_START = 1;
const LIST_END = 2;
const NEXT_IN_BUCKET = 3;
const RECORD = 4;

/**
 * Given all the sites of one digram, returns as many as can be replaced at once. They differ only
 * for a digram that overlaps itself, such as aa in aaa.
 */
export type DisjointSites = (sites: Int32Array) => Int32Array;

/**
 * The bookkeeping of RePair and TreeRePair alike: which digram is most frequent, and where it
 * occurs. A site is the place of one occurrence, a position of the string or an edge of the tree.
 *
 * Every new occurrence involves the newest rule, so all occurrences of a digram arise in one round,
 * and its count only falls from then on. Hence:
 * - a digram's sites are a slice of one pool, written once; dead ones are skipped when it is read;
 * - the buckets by count are lazy: a digram moves down only when it surfaces with a stale count.
 *
 * Adding and removing take constant time, and each move between buckets is paid for by a removal.
 * A digram that overlaps itself is counted exactly whenever it surfaces, in time linear in its sites.
 */
export class DigramQueue {
  private readonly digramAt: Int32Array;
  private readonly records = new IntList();
  private readonly pool: Int32Array;
  private poolEnd = 0;
  private buckets: Int32Array = new Int32Array(0);
  /** No digram has more disjoint occurrences than this. */
  private level = 0;

  // This round's new digrams. Until `commit`, `digramAt` holds the complements of their numbers.
  private readonly fresh = new PairTable();
  private readonly freshCounts = new IntList();
  private readonly freshSites: Int32Array;
  private freshSiteCount = 0;

  constructor(
    siteCount: number,
    private readonly disjoint: DisjointSites,
  ) {
    this.digramAt = new Int32Array(siteCount);
    this.freshSites = new Int32Array(siteCount);
    // Live sites never outnumber `siteCount`; the slack keeps compactions rare.
    this.pool = new Int32Array(siteCount + (siteCount >> 2));
    this.records.append(new Int32Array(RECORD));
  }

  /** Records an occurrence at an empty site. All of a round's removals come before its additions. */
  add(site: number, left: number, right: number): void {
    const digram = this.fresh.intern(left, right);
    if (digram === this.freshCounts.length) this.freshCounts.push(0);
    this.freshCounts.data[digram]++;
    this.digramAt[site] = ~digram;
    this.freshSites[this.freshSiteCount++] = site;
  }

  /** Forgets the occurrence at a site, if there is one. */
  remove(site: number): void {
    this.records.data[this.digramAt[site] + COUNT]--;
    this.digramAt[site] = UNTRACKED;
  }

  sameDigram(site: number, other: number): boolean {
    return this.digramAt[site] === this.digramAt[other];
  }

  /**
   * Ends the round, and returns the disjoint sites of a most frequent digram, or nothing when no
   * digram occurs twice. The sites are in the order of their addition, and valid until the next call.
   */
  nextRound(): Int32Array | undefined {
    this.commit();
    const { buckets } = this;
    const records = this.records.data;
    while (this.level >= 2) {
      const digram = buckets[this.level];
      if (digram === UNTRACKED) {
        this.level--;
        continue;
      }
      buckets[this.level] = records[digram + NEXT_IN_BUCKET];
      let count = records[digram + COUNT];
      if (count >= this.level) {
        const start = records[digram + LIST_START];
        const sites = this.disjoint(this.pool.subarray(start, this.moveLiveSites(digram, start)));
        if (sites.length >= this.level) return sites;
        count = sites.length;
      }
      if (count >= 2) this.enqueue(digram, count);
    }
    return undefined;
  }

  private enqueue(digram: number, count: number): void {
    this.records.data[digram + NEXT_IN_BUCKET] = this.buckets[count];
    this.buckets[count] = digram;
  }

  /** Gives the round's digrams their records, and sorts their sites into the pool by counting. */
  private commit(): void {
    if (this.poolEnd + this.freshSiteCount > this.pool.length) this.compactPool();
    const digrams = this.freshCounts.view();
    if (this.buckets.length === 0) {
      this.level = digrams.reduce((most, count) => Math.max(most, count), 0);
      this.buckets = new Int32Array(this.level + 1);
    }
    for (let i = 0; i < digrams.length; i++) digrams[i] = this.track(digrams[i]);
    const { digramAt, freshSites, freshSiteCount, pool } = this;
    const records = this.records.data;
    for (let i = 0; i < freshSiteCount; i++) {
      const site = freshSites[i];
      const digram = digrams[~digramAt[site]];
      digramAt[site] = digram;
      if (digram !== UNTRACKED) pool[records[digram + LIST_END]++] = site;
    }
    this.fresh.clear();
    this.freshCounts.length = this.freshSiteCount = 0;
  }

  /** Opens a record with room for `count` sites. A digram is named by its record's offset. */
  private track(count: number): number {
    if (count < 2) return UNTRACKED;
    const digram = this.records.length;
    this.records.push(count);
    this.records.push(this.poolEnd);
    this.records.push(this.poolEnd);
    this.records.push(UNTRACKED);
    this.poolEnd += count;
    this.enqueue(digram, count);
    return digram;
  }

  private compactPool(): void {
    this.poolEnd = 0;
    for (let digram = RECORD; digram < this.records.length; digram += RECORD) {
      this.poolEnd = this.moveLiveSites(digram, this.poolEnd);
    }
  }

  /** Packs a digram's live sites from `start` on, and returns where they end. */
  private moveLiveSites(digram: number, start: number): number {
    const { pool, digramAt } = this;
    const records = this.records.data;
    const liveEnd = start + records[digram + COUNT];
    for (let from = records[digram + LIST_START], to = start; to < liveEnd; from++) {
      if (digramAt[pool[from]] === digram) pool[to++] = pool[from];
    }
    records[digram + LIST_START] = start;
    return (records[digram + LIST_END] = liveEnd);
  }
}
