/**
 * Packages that are loaded at their first use, with no `await`. This file is CommonJS because a
 * bundler follows `require`, but not `createRequire`.
 */
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as entities from 'entities/decode';
import type iconv from 'iconv-lite';
import type picomatch from 'picomatch';
import type sax from 'sax';

export = {
  entities: () => require('entities/decode') as typeof entities,
  iconv: () => require('iconv-lite') as typeof iconv,
  picomatch: () => require('picomatch') as typeof picomatch,
  sax: () => require('sax') as typeof sax,
};
