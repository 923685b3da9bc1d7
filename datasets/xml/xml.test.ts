import fc from 'fast-check';
import iconv from 'iconv-lite';
import { damagedFrom, parse, parseInAnyChunks } from '../../testing/parse.js';

// The first kilobyte is always read as one chunk, so this moves the rest of a document past it.
const PAD = `<!--${' '.repeat(1100)}-->`;
const declared = (charset) => `<?xml version="1.0" encoding="${charset}"?>${PAD}`;
const latin1 = (text) => Buffer.from(text, 'latin1');
const GERMAN = '<straße><maß>für</maß></straße>';

describe.each(['sax', 'scan'])('%s', (parser) => {
  const outcome = (document, options) => parseInAnyChunks(document, { ...options, parser });

  test.each([
    ['XML 1.1', `<?xml version="1.1"?>${PAD}<a\x85x="&#1;"><b\u2028/>&#x1f;</a>`, 'a(b)'],
    ['one node', '<a/>', 'a'],
    ['UTF-8 with a mark', `\uFEFF${PAD}${GERMAN}`, 'straße(maß)'],
    ['Latin-1', latin1(declared('ISO-8859-1') + GERMAN), 'straße(maß)'],
    ['Windows-1252', iconv.encode(`${declared('windows-1252')}<Šœ/>`, 'cp1252'), 'Šœ'],
    ...['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'].flatMap((charset) =>
      ['', '\uFEFF'].map((mark) => [
        charset,
        iconv.encode(mark + PAD + GERMAN, charset),
        'straße(maß)',
      ]),
    ),
    ['UTF-8 that claims to be UTF-16', declared('UTF-16') + GERMAN, 'straße(maß)'],
    [
      'a trail byte that looks like ]',
      iconv.encode(`${declared('Shift_JIS')}<本><![CDATA[ゾ]><x/>]]><語/></本>`, 'sjis'),
      '本(語)',
    ],
    ['names past U+FFFF', `${PAD}<𠮷 𠮷="😀"><\uFFFCd800/>😀\uFFFF</𠮷>`, '𠮷(\uFFFCd800)'],
    ['a real replacement character', `${PAD}<a>\uFFFD</a>`, 'a'],
    ['blanks before the declaration', latin1(`\r\n ${declared('latin1')}${GERMAN}`), 'straße(maß)'],
    ['case, prefixes and script', '<R><r/><p:r/><script><b/></script></R>', 'R(r,p:r,script(b))'],
    [
      'names that objects have',
      '<constructor><__proto__ __proto__=""/></constructor>',
      'constructor(__proto__)',
    ],
    [
      'lookalikes',
      `${PAD}<r><a x="/>" y='">'/><!--<b/>--><![CDATA[<c/>]]]><?d <e/>??><f\n></f\t>></r>`,
      'r(a,f)',
    ],
    [
      'a DTD full of lookalikes',
      `${PAD}<!DOCTYPE r [<!-- ]> ' --><?p ]>?><!ATTLIST r a CDATA "]>">]><r/>`,
      'r',
    ],
    [
      'text entities',
      `${PAD}<!DOCTYPE r [<!ENTITY n "noun"><!ENTITY e "">]><r a="&n;">${'&n;&e;'.repeat(600)}</r>`,
      'r',
    ],
    [
      'entities with elements',
      `${PAD}<!DOCTYPE r [<!ENTITY reg "<b>&in;</b>"><!ENTITY in '<i/>x<i/>'>]><r>&reg;<p/>&in;</r>`,
      'r(b(i,i),p,i,i)',
    ],
    [
      'markup spelled by references',
      '<!DOCTYPE r [<!ENTITY a "&#60;a/>"><!ENTITY b "&#38;#60;b/>">]><r>&a;&b;&lt;c/></r>',
      'r(a)',
    ],
    [
      'the first declaration counts',
      '<!DOCTYPE r [<!ENTITY e "<a/>"><!ENTITY e "<b/>">]><r>&e;</r>',
      'r(a)',
    ],
    [
      'a parameter entity',
      `<!DOCTYPE r [<!ENTITY % p "<!ENTITY e '<a/>'>">%p;]><r>&e;</r>`,
      'r(a)',
    ],
  ])('reads %s', async (_, document, tree) => {
    expect(await outcome(document)).toEqual({ tree, warnings: [] });
  });

  test.each([
    ['', /line 1: there is no element/],
    ['<?xml version="1.0"?>\n<!-- -->', /line 2: there is no element/],
    ['a: 1', /any format that can be read: XML, JSON/],
    [`${PAD}<a>\n<b\n>\n</a>`, /^line 4: expected <\/b>, but found <\/a>$/],
    [`${PAD}<a>\r<b>\r\n\r</a>`, /^line 4: expected/],
    [`${PAD}<a x=it's></a><a x=it's></a>`, /invalid attribute name/],
    [Buffer.from('4c6fa79493', 'hex'), /EBCDIC is not supported/],
    [`${PAD}<a><ab></a>`, /expected <\/ab>/],
    [`${PAD}<a><a></ab>`, /expected <\/a>, but found <\/ab>/],
    [`${PAD}<a x="\n">\n<b></b`, /line 3: the text ends inside <b>/],
    [`${PAD}<a/><!-- `, /ends inside markup/],
    [`${PAD}<a/></a>`, /unmatched closing tag/],
    [`${PAD}<a/>b`, /text outside the root/],
    [`${PAD}<a>1 <2</a>`, /begins no tag/],
    [`${PAD}<a></a>\n<a/>`, /line 2: a second root .* --forest/],
    [latin1(PAD + GERMAN), /invalid bytes.*--charset/],
    [`${declared('klingon')}<a/>`, /"klingon" is unknown.*--charset/],
    ['<!DOCTYPE r [<!ENTITY e "<a>">]><r>&e;</r>', /in the entity &e;: expected <\/a>/],
    ['<!DOCTYPE r [<!ENTITY e "<a/>&f;"><!ENTITY f "&e;">]><r>&e;</r>', /&e; contains itself/],
    [`<${'n'.repeat(1001)}/>`, /limit of 1000 characters in a name/],
  ])('refuses bad input %#', async (document, message) => {
    expect((await outcome(document)).error).toMatch(message);
  });

  test.each([
    [{ charset: 'latin1' }, latin1(GERMAN), 'straße(maß)'],
    [{ attributes: true }, '<a y="" x=""><b x=""/></a>', 'a(@y,@x,b(@x))'],
    [{ attributes: true }, '<a __proto__="" x="" x=""/>', 'a(@__proto__,@x)'],
    [{ localNames: true }, '<p:a><q:a/><a/></p:a>', 'a(a,a)'],
    [{ localNames: true, attributes: true }, '<p:a xmlns:p="" p:x=""/>', 'a(@xmlns:p,@x)'],
    [
      { text: true },
      `${PAD}<a> <b>x<!---->y<![CDATA[z]]></b>&#32;<b/>&amp;</a> `,
      'a(b(#text),b,#text)',
    ],
    [
      { text: true },
      '<!DOCTYPE a [<!ENTITY s " "><!ENTITY e "x<b/>">]><a>&s;<c/>y&e;&s;</a>',
      'a(c,#text,b)',
    ],
    [
      { forest: true },
      `${PAD}<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>\uFEFF<?xml version="1.0"?><!DOCTYPE b [<!ENTITY e "<c/>">]><b>&e;</b>`,
      '#forest(a,b(c))',
    ],
  ])('with %j', async (options, document, tree) => {
    expect(await outcome(document, options)).toEqual({ tree, warnings: [] });
  });

  test.each([
    ['<!DOCTYPE a [<!ENTITY uuml SYSTEM "x.xml">]><a>&uuml;<b/></a>', '&uuml; is another file'],
    ['<!DOCTYPE a [<!ENTITY x "&far;">]><a>&x;<b/></a>', '&far; is not defined'],
  ])('refuses %s, unless entities count as text', async (document, cause) => {
    expect((await outcome(document)).error).toMatch(RegExp(`${cause}.*--entities-as-text`));
    expect(await outcome(document, { entitiesAsText: true })).toEqual({
      tree: 'a(b)',
      warnings: [],
    });
  });

  test("takes HTML's named characters for text, and any entity in an attribute", async () => {
    expect(await outcome('<a>&NewLine;<b c="&y;"/>&nacute;</a>', { text: true })).toEqual({
      tree: 'a(b,#text)',
      warnings: [],
    });
  });

  test.each([
    ['<a>é<b/>é</a>', /not valid utf-8/],
    ['<a x="&#x0E;"><b/></a>', /control characters/],
    ['<a>&#55357;&#56832;&#0;&#x110000;<b/></a>', /characters that XML forbids/],
    ['<a>AT&T<b x="&"/>&\n</a>', /"&" that begins no entity/],
    ['<a><!-- -- ---><b/><!----></a>', /comment holds "--"/],
  ])('warns once of %s', async (document, warning) => {
    expect(await outcome(latin1(PAD + document))).toEqual({
      tree: 'a(b)',
      warnings: [expect.stringMatching(warning)],
    });
  });

  test('takes long tokens and deep trees', async () => {
    const long = 'x'.repeat(1_200_000);
    expect((await parse(`<a><b d="${long}"/><!--${long}--><c/></a>`, { parser })).tree).toBe(
      'a(b,c)',
    );
    const { tree } = await parse('<a>'.repeat(200_000) + '</a>'.repeat(200_000), { parser });
    expect(tree).toHaveLength(3 * 200_000 - 2);
  });

  test('refuses entity bombs, and too many nodes', async () => {
    const tower = (levels, uses) =>
      Array.from(
        { length: levels },
        (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(uses)}">`,
      ).join('');
    const error = async (levels, uses, text = `&e${levels};`) =>
      (
        await parse(`<!DOCTYPE r [<!ENTITY e0 "<a/>">${tower(levels, uses)}]><r>${text}</r>`, {
          parser,
        })
      ).error;
    expect(await error(12, 10)).toMatch(/limit of 10000000 characters in the expansion/);
    expect(await error(5000, 1)).toMatch(/limit of 40 levels of entities/);
    expect((await parse('<a><b/><c/></a>', { parser, maxNodes: 2 })).error).toMatch(
      /limit of 2 nodes/,
    );
  });
});

describe('scan against sax', () => {
  const name = fc.constantFrom('a', 'ab', 'p:a', 'é', '語');
  const attributes = fc.constantFrom(
    '',
    ' ',
    '\nx="1"',
    ` x='">' y = "/>"`,
    ' x="\n&amp;"',
    ' a="" é="&#32;" a=""',
    ' __proto__="&"',
  );
  const filler = fc.constantFrom(
    'text',
    '\n',
    '&e;',
    '&#1;',
    '>',
    '&#32;',
    '&#x0A;',
    '& ',
    '&lt;',
    '<![CDATA[ ]]>',
    '<!--<a>-->',
    '<![CDATA[</a>]]>',
    '<?p >\n?>',
  );
  const { element } = fc.letrec((tie) => ({
    element: fc
      .tuple(
        name,
        attributes,
        fc.array(fc.oneof({ maxDepth: 4 }, filler, tie('element')), { maxLength: 4 }),
      )
      .map(([tag, rest, content]) =>
        content.length ? `<${tag}${rest}>${content.join('')}</${tag}>` : `<${tag}${rest}/>`,
      ),
  }));
  const prolog = fc.constantFrom(
    '',
    '<!DOCTYPE a [<!ENTITY e "x">]>',
    '<!DOCTYPE a [<!ENTITY e " ">]>',
    '<!DOCTYPE a [<!ENTITY e "<e/>">]>',
  );
  const documents = fc.tuple(prolog, element).map((parts) => parts.join(''));
  const flags = fc.record({
    attributes: fc.boolean(),
    text: fc.boolean(),
    localNames: fc.boolean(),
  });
  const both = (document, options, chunkLength) =>
    Promise.all(
      ['sax', 'scan'].map((parser) => parse(PAD + document, { ...options, parser }, chunkLength)),
    );

  test('gives the same tree on well-formed input', async () => {
    await fc.assert(
      fc.asyncProperty(
        documents,
        flags,
        fc.integer({ min: 1, max: 40 }),
        async (document, options, chunkLength) => {
          const [sax, scan] = await both(
            document,
            { ...options, entitiesAsText: true },
            chunkLength,
          );
          expect(sax.error).toBeUndefined();
          expect(scan).toEqual(sax);
        },
      ),
      { numRuns: 500 },
    );
  });

  test('is what a large document gets by default, with the same warnings', async () => {
    const document = `<a>${'<b>&nbsp;& &#1;</b>'.repeat(3000)}</a>`;
    const sax = await parse(document, { parser: 'sax' });
    expect(sax.warnings).toHaveLength(2);
    expect(await parse(document, { parser: undefined })).toEqual(sax);
  });

  test('gives the same tree or the same error for a damaged document', async () => {
    const pieces = ['<', '>', '/', '"', ' ', '!', '?', ']', '-', '&', ';', '\r', '<a>', '</a>'];
    await fc.assert(
      fc.asyncProperty(damagedFrom(documents, pieces), flags, async (document, options) => {
        const [sax, scan] = await both(document, options, 9);
        // Only sax refuses a broken declaration in a DOCTYPE.
        if (sax.tree || !document.includes('DOCTYPE')) expect(scan).toEqual(sax);
      }),
      { numRuns: 500 },
    );
  });

  test('never takes a cut document', async () => {
    await fc.assert(
      fc.asyncProperty(documents, fc.nat(), async (document, place) => {
        const cut = document.slice(0, place % document.length);
        expect((await parse(cut, { parser: 'scan' })).error).toMatch(/^line/);
      }),
      { numRuns: 500 },
    );
  });
});

describe.each(['sax', 'scan'])('with %s', (parser) => {
  const outcome = (tag, options) =>
    parseInAnyChunks(`${PAD}<r>${tag}<z/></r>`, { ...options, parser });

  test.each([
    '<a b/>',
    '<a b />',
    '<a b c="1"></a>',
    '<a b="1"c="2"/>',
    '<a b=1/>',
    '<a b=http://host/x?y=1&z c=></a>',
    '<a b(%)="1" ; =\'>\'/>',
  ])('%s gets a warning, unless attributes are read', async (tag) => {
    expect(await outcome(tag)).toEqual({
      tree: 'r(a,z)',
      warnings: [expect.stringMatching(/^an attribute that is not written as name="value"/)],
    });
    expect(await outcome(tag, { attributes: true })).toHaveProperty('error');
  });

  test.each(['<a b <c/>', '<a b="1/><c d="e/>', '<a b=1"/><c d="/>', '<a/ ></a>'])(
    '%s may hide an element, and is refused',
    async (tag) => expect(await outcome(tag)).toHaveProperty('error'),
  );

  const attributes = (count) =>
    Array.from({ length: count }, (_, i) => ` a${i.toString(36)}=""`).join('');

  test.each([
    ['attributes of an element', 100_000, (count) => `<a${attributes(count)}/>`],
    ['characters in a name', 1000, (length) => `<${'é'.repeat(length)}/>`],
    ['characters in a name', 1000, (length) => `<a ${'é'.repeat(length)}=""/>`],
    ['characters in a name', 1000, (length) => `<a>&${'e'.repeat(length)};</a>`],
  ])('the limit on %s is %i', async (limit, most, document) => {
    expect(await parse(document(most), { parser, entitiesAsText: true })).toHaveProperty('tree');
    expect((await parse(document(most + 1), { parser })).error).toContain(
      `limit of ${most} ${limit}`,
    );
  });

  test('each of many attributes is a node, after the text before them', async () => {
    const { tree } = await parse(`<r>x<a${attributes(900)}/></r>`, {
      parser,
      attributes: true,
      text: true,
    });
    expect(tree).toBe(
      `r(#text,a(${Array.from({ length: 900 }, (_, i) => `@a${i.toString(36)}`)}))`,
    );
  });

  test("an instruction's name is no label, and may be longer, as in the W3C's cases", async () => {
    expect(await parse(`<a><?${'p'.repeat(100_000)} x?></a>`, { parser })).toHaveProperty('tree');
  });
});
