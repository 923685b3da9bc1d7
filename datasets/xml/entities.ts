/**
 * General entities. Each is parsed once, at its first use, into the events that it stands for. Text
 * is never expanded, since all that matters of it is whether it is blank.
 */
import { causeOf, InputError } from '../../support/errors.js';
import onDemand from '../../support/on-demand.cjs';
import type { Context } from '../reading/reader.js';
import { withinLimit } from '../trees/limits.js';
import { declaredEntities } from './dtd.js';
import { unescapeFromSax } from './names.js';
import { SaxEvents } from './sax-events.js';

export interface ContentSink {
  open(name: string, attributes: object): void;
  close(): void;
  /** Some text that is not blank. */
  words(): void;
}

/** What a reference stands for. */
export type Content = 'blanks' | 'words' | 'elements';

type Replay = (sink: ContentSink) => void;

interface Entity {
  readonly steps: Replay[];
  nodes: number;
  characters: number;
  levels: number;
}

const PREDEFINED = new Set(['lt', 'gt', 'amp', 'quot', 'apos']);
/** Surrounds the name of an entity that holds elements, on its way through sax as text. */
const MARK = '\uFFFF';
export const NOT_BLANK = /[^ \t\r\n]/;
const WORDS: Replay = (sink) => sink.words();
const UNDER_WAY = Symbol();

export class Entities {
  private declared = new Map<string, string | undefined>();
  private parsed = new Map<string, Entity | typeof UNDER_WAY>();
  private level = 0;
  private nodesMade = 0;
  private anyHoldsElements = false;

  constructor(private readonly context: Pick<Context, 'warn' | 'options'>) {}

  declare(doctype: string): void {
    this.declared = declaredEntities(doctype);
    this.parsed = new Map();
  }

  contentOf(name: string): Content {
    const entity = this.entityNamed(name);
    if (entity && entity.nodes > 0) return 'elements';
    return entity?.steps.length === 0 ? 'blanks' : 'words';
  }

  /** What stands for a reference in the text that sax reports. */
  reference(name: string): string {
    const content = this.contentOf(name);
    return content === 'elements' ? MARK + name + MARK : content === 'words' ? 'x' : ' ';
  }

  /** Sends reported text to the sink, with the elements of the entities in it. */
  play(text: string, sink: ContentSink): void {
    if (!this.anyHoldsElements) {
      if (NOT_BLANK.test(text)) sink.words();
      return;
    }
    for (const { nodes, steps } of this.partsOf(text)) {
      withinLimit('nodes that come from entities', (this.nodesMade += nodes));
      for (const step of steps) step(sink);
    }
  }

  private partsOf(text: string): Entity[] {
    return text.split(MARK).map((part, i) => {
      const steps = NOT_BLANK.test(part) ? [WORDS] : [];
      const entity = i % 2 === 1 ? this.entityNamed(part) : undefined;
      return entity ?? { steps, nodes: 0, characters: part.length, levels: 0 };
    });
  }

  private entityNamed(name: string): Entity | undefined {
    if (PREDEFINED.has(name)) return undefined;
    const known = this.parsed.get(name);
    if (known === UNDER_WAY) {
      throw new InputError(`the entity &${unescapeFromSax(name)}; contains itself`);
    }
    if (known) return known;
    const text = this.declared.get(name) ?? this.standInFor(name);
    this.parsed.set(name, UNDER_WAY);
    withinLimit('levels of entities within entities', ++this.level);
    try {
      const entity = this.parse(text);
      this.parsed.set(name, entity);
      return entity;
    } catch (error) {
      if (this.level > 1) throw error;
      throw new InputError(`in the entity &${unescapeFromSax(name)};: ${causeOf(error)}`);
    } finally {
      this.level--;
    }
  }

  /** The text for an entity that has none in the document. Only HTML's names are known to be characters. */
  private standInFor(name: string): string {
    const [reference, isExternal] = [`&${unescapeFromSax(name)};`, this.declared.has(name)];
    const character = isExternal ? reference : onDemand.entities().decodeHTMLStrict(reference);
    if (character !== reference || this.context.options.entitiesAsText) {
      return NOT_BLANK.test(character) ? 'x' : ' ';
    }
    throw new InputError(
      `the entity ${reference} is ${isExternal ? 'another file' : 'not defined in the document'}, and may hold elements; ` +
        'expand it first, as xmllint --loaddtd --noent does, or count it as text with --entities-as-text',
    );
  }

  private parse(text: string): Entity {
    const entity: Entity = { steps: [], nodes: 0, characters: text.length, levels: 1 };
    const { steps } = entity;
    let depth = 0;
    let roots = 0;
    const include = (part: Entity): void => {
      entity.nodes += part.nodes;
      entity.levels = Math.max(entity.levels, part.levels + 1);
      if (part.levels > 0) entity.characters += part.characters;
      if (part.nodes > 0) steps.push((sink) => part.steps.forEach((step) => step(sink)));
      else if (part.steps.length > 0 && steps.at(-1) !== WORDS) steps.push(WORDS);
    };
    // The text is content, and so is parsed inside an element of its own.
    const events = new SaxEvents({
      open: (name, attributes) => {
        if (depth++ === 0) return void roots++;
        entity.nodes += 1 + Object.keys(attributes).length;
        steps.push((sink) => sink.open(name, attributes));
      },
      close: () => {
        if (--depth > 0) steps.push((sink) => sink.close());
      },
      text: (reported) => this.partsOf(reported).forEach(include),
      doctype: () => undefined,
      entity: (name) => MARK + name + MARK,
      warn: this.context.warn,
    });
    events.write(`<entity>${text}</entity>`);
    events.end();
    if (roots > 1) throw new InputError('it closes an element that it did not open');
    withinLimit('characters in the expansion of one entity', entity.characters);
    withinLimit('levels of entities within entities', entity.levels);
    this.anyHoldsElements ||= entity.nodes > 0;
    return entity;
  }
}
