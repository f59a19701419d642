// The tests that mutation testing runs. Examples come before properties, since the first failure ends a run.
import { BaseSequencer } from 'vitest/node';

class ExamplesFirst extends BaseSequencer {
  async sort(files) {
    const cost = ({ moduleId }) => Number(/properties|propagation/.test(moduleId));
    return files.toSorted((a, b) => cost(a) - cost(b));
  }
}

export default {
  test: {
    include: ['test/calculi/*.test.ts'],
    setupFiles: 'test/support/setup.ts',
    testTimeout: 120_000,
    isolate: false,
    sequence: { sequencer: ExamplesFirst },
  },
};
