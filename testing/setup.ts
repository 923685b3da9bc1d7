import fc from 'fast-check';

fc.configureGlobal({ seed: 2015, numRuns: 100 });
