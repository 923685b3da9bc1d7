import { PairTable } from '../../support/pair-table.js';
import { RECORD_BITS, Sites } from './nodes.js';

/** That of the borders, and the end of a bucket. */
const NO_DIGRAM = 0;
/** The context of a node that pairs with nothing. */
const ALONE = -1;

// The fields of a digram's record. A digram is named by its record's offset.
const COUNT = 0;
const LIST_START = 1;
const LIST_END = 2;
const NEXT_IN_BUCKET = 3;
const RECORD = 1 << RECORD_BITS;

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** The `Nodes` of a string or a tree. */
export interface DigramStore {
  readonly cells: Int32Array;
  readonly stride: number;
  readonly end: number;
  symbols: Int32Array;
  /** Moves the live nodes together, keeping their order. */
  compact(): void;
  /**
   * Narrows one digram's sites to as many as can be replaced at once: all, unless it overlaps itself
   * like aa in aaa.
   */
  keepDisjoint(sites: Sites): void;
}

/**
 * The bookkeeping of RePair and TreeRePair alike: which digram is most frequent, and where it
 * occurs. A site is the place of one occurrence, given as the offset of a node. A digram is that
 * node's symbol and a context: the next symbol in a string, the parent's and a slot in a tree.
 *
 * Every new occurrence involves the newest rule, so all occurrences of a digram arise in one round,
 * and its count only falls from then on. Hence:
 * - a digram's sites are a slice of one pool, written once; dead ones are skipped when it is read;
 * - the buckets by count are lazy: a digram moves down only when it surfaces with a stale count.
 *
 * Adding and removing take constant time, and each move between buckets is paid for by a removal. A
 * digram that overlaps itself is counted exactly whenever it surfaces, in time linear in its sites.
 * The round that made its count stale pays for that: the round had about as many sites, and touched
 * only the overlapping digrams of its own two symbols.
 */
export class DigramQueue<Store extends DigramStore> {
  /** Those of the present round. */
  readonly sites: Sites = new Sites(new Int32Array(0));
  private readonly store: Store;
  private readonly cells: Int32Array;
  private records: Int32Array = new Int32Array(2 * RECORD);
  private recordsEnd: number = RECORD;
  private readonly pool: Int32Array;
  private poolEnd: number = 0;
  /** Newest first among equals, so a repeat is finished before the next is begun. */
  private buckets: Int32Array = new Int32Array(0);
  /** No digram has more disjoint occurrences than this. */
  private level: number = 0;
  private deadNodes: number = 0;

  // This round's new digrams, whose records follow each other, and its additions as (site, digram).
  private readonly fresh: PairTable;
  private firstFresh: number = RECORD;
  private readonly additions: Int32Array;
  private additionsEnd: number = 0;

  constructor(store: Store) {
    const nodes = store.end / store.stride - 2;
    // A sparse table spares the probes that the processor cannot predict.
    this.fresh = new PairTable(nodes < 1 << 16 ? 6 : 12);
    this.store = store;
    this.cells = store.cells;
    // When either of these is too small, the pool is filled anew, which so much work has paid for.
    this.pool = new Int32Array(nodes + (nodes >> 1));
    this.additions = new Int32Array(2 * (nodes >> 3));
  }

  /** Gives a node a symbol and no occurrence. */
  place(site: number, symbol: number): void {
    this.cells[site] = this.digramOf(symbol, ALONE);
  }

  /** Records an occurrence before the first round. Returns its digram. */
  // @inline
  seed(site: number, symbol: number, context: number): number {
    const digram = this.digramOf(symbol, context);
    this.records[digram + COUNT]++;
    return (this.cells[site] = digram);
  }

  /** Records an occurrence of a digram with the newest rule. */
  // @inline
  add(site: number, symbol: number, context: number): void {
    const digram = this.seed(site, symbol, context);
    // Until the round ends, this field counts the room that the list will need.
    this.records[digram + LIST_END]++;
    if (this.additionsEnd < this.additions.length) {
      this.additions[this.additionsEnd] = site;
      this.additions[this.additionsEnd + 1] = digram;
    }
    this.additionsEnd += 2;
  }

  /** Forgets the occurrence at a site, if there is one. The node is then to be renewed or deleted. */
  remove(site: number): void {
    this.records[this.cells[site] + COUNT]--;
  }

  /**
   * Ends the round, and puts the disjoint sites of a most frequent digram into `sites`. Returns how
   * many they are, or 0 when no digram occurs `least` times. The caller replaces them all. Sites are
   * in the order of their addition, or of the nodes.
   */
  nextRound(least: number): number {
    this.endRound();
    const buckets = this.buckets;
    const records = this.records;
    while (this.level >= least) {
      const digram = buckets[this.level];
      if (digram === NO_DIGRAM) {
        this.level--;
        continue;
      }
      buckets[this.level] = records[digram + NEXT_IN_BUCKET];
      let count = records[digram + COUNT];
      if (count >= this.level) {
        this.findLiveSites(digram);
        this.store.keepDisjoint(this.sites);
        count = this.sites.end - this.sites.start;
        if (count >= this.level) {
          this.deadNodes += count;
          return count;
        }
      }
      if (count >= 2) this.enqueue(digram, count);
    }
    return 0;
  }

  // @inline
  private digramOf(symbol: number, context: number): number {
    const digram = this.firstFresh + RECORD * this.fresh.intern(symbol, context);
    if (digram === this.recordsEnd) this.openRecord(symbol);
    return digram;
  }

  private openRecord(symbol: number): void {
    const store = this.store;
    if (this.recordsEnd === this.records.length) {
      this.records = doubled(this.records);
      store.symbols = doubled(store.symbols);
    }
    store.symbols[this.recordsEnd >> RECORD_BITS] = symbol;
    this.recordsEnd += RECORD;
  }

  private enqueue(digram: number, count: number): void {
    this.records[digram + NEXT_IN_BUCKET] = this.buckets[count];
    this.buckets[count] = digram;
  }

  private endRound(): void {
    const store = this.store;
    const records = this.records;
    const isFirst = this.buckets.length === 0;
    if (isFirst) this.openBuckets();
    for (let digram = this.firstFresh; digram < this.recordsEnd; digram += RECORD) {
      const count = records[digram + COUNT];
      if (count >= 2) this.enqueue(digram, count);
      this.makeRoom(digram, records[digram + LIST_END]);
    }
    // Once half of the nodes are gone, closing the gaps pays for itself in cache misses.
    const isSparse = 2 * this.deadNodes > store.end / store.stride - 2;
    if (isSparse) {
      store.compact();
      this.deadNodes = 0;
    }
    const isFull = this.poolEnd > this.pool.length || this.additionsEnd > this.additions.length;
    if (isFirst || isSparse || isFull) this.refillPool();
    else this.listAdditions();
    this.fresh.clear();
    this.firstFresh = this.recordsEnd;
    this.additionsEnd = 0;
  }

  private openBuckets(): void {
    for (let digram = RECORD; digram < this.recordsEnd; digram += RECORD) {
      this.level = Math.max(this.level, this.records[digram + COUNT]);
    }
    this.buckets = new Int32Array(this.level + 1);
  }

  /** A digram that occurs once will never be replaced, and needs no list. */
  private makeRoom(digram: number, room: number): void {
    const records = this.records;
    records[digram + LIST_START] = records[digram + LIST_END] = this.poolEnd;
    if (records[digram + COUNT] >= 2) this.poolEnd += room;
  }

  private list(site: number, digram: number): void {
    const records = this.records;
    if (records[digram + COUNT] >= 2) this.pool[records[digram + LIST_END]++] = site;
  }

  private listAdditions(): void {
    const additions = this.additions;
    const additionsEnd = this.additionsEnd;
    for (let i = 0; i < additionsEnd; i += 2) this.list(additions[i], additions[i + 1]);
  }

  private refillPool(): void {
    const records = this.records;
    const cells = this.cells;
    const end = this.store.end;
    const stride = this.store.stride;
    this.poolEnd = 0;
    for (let digram = RECORD; digram < this.recordsEnd; digram += RECORD) {
      this.makeRoom(digram, records[digram + COUNT]);
    }
    for (let site = 0; site < end; site += stride) {
      const cell = cells[site];
      this.list(site, cell & ~(cell >> 31));
    }
  }

  /** Its loads are independent, so this pass also prefetches the nodes that will change. */
  private findLiveSites(digram: number): void {
    const pool = this.pool;
    const cells = this.cells;
    const start = this.records[digram + LIST_START];
    const end = this.records[digram + LIST_END];
    let live = start;
    for (let i = start; i < end; i++) {
      const site = pool[i];
      pool[live] = site;
      live += Number(cells[site] === digram);
    }
    this.sites.data = pool;
    this.sites.start = start;
    this.sites.end = this.records[digram + LIST_END] = live;
  }
}
