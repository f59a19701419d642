// The resources of one check, from validating its options to the report.
import { EventEmitter } from 'node:events';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fault, isFault } from '../core/failure.js';
import type { Source } from '../core/io/source.js';
import type { Formula } from '../core/logic/formula.js';
import type { AnyTask, Checker, Derivation, Output, Plugin, ReadAhead, Run, Settings, Spread } from '../core/plugin.js';
import { THREADS_FROM_BYTES } from '../core/plugin.js';
import { loadPlugins, type Part } from '../plugins/registry.js';
import { fallBackToPrefix } from '../replay/steps/dependencies.js';
import { HeadStart } from './arrival/head-start.js';
import { checkAsDetected } from './clausal-formats.js';
import { isCircuit, pluginFor, requireKnownNames } from './detect.js';
import { featuresFor, refuseDqbfInChain } from './dqbf.js';
import { type Input, Inputs, knownSizeOf, pathOf } from './inputs.js';
import { type CheckOptions, expectedValue, validateOptions } from './options.js';
import type { RequestedOutputs } from './outputs.js';
import { Pool } from './pool.js';
import { type ReadFormula, readFormula } from './read-formula.js';
import { blankReport, type Draft, failedReport, type Report } from './report.js';
import { CUT_SHORT } from './unpack/packed.js';
import { Watch } from './watch.js';

export const pluginUrlOf = (module: string | URL): string =>
  module instanceof URL || module.startsWith('file:') ? String(module) : pathToFileURL(resolve(module)).href;

interface OpenProof {
  readonly proof: Source;
  readonly headStart: HeadStart;
}

export class Session {
  readonly watch: Watch;
  readonly inputs: Inputs;
  /** @internal Set if a converted proof is wanted for another formula than the one that the proof is checked against. */
  derivation?: Derivation;
  private readonly pool: Pool;
  private readonly pluginUrls: string[];
  private plugins: readonly Plugin[] = [];
  private outputs?: RequestedOutputs;
  /** The formula that was read or checked last. Every input after the first is a solver's work. */
  private formula?: Formula;

  private constructor(
    readonly options: CheckOptions,
    readonly report: Draft,
  ) {
    this.pluginUrls = (options.plugins ?? []).map(pluginUrlOf);
    this.watch = new Watch(options);
    this.inputs = new Inputs(this.watch, () => this.pool.threads());
    const forced = options.stretchBytes !== undefined;
    this.pool = new Pool({ jobs: options.jobs, forced, pluginUrls: this.pluginUrls }, this.watch);
  }

  /** Runs `work`, which returns the formula's value, or null if it verified something else. Never throws. */
  static async run(
    options: CheckOptions,
    inputs: Input[],
    work: (session: Session) => Promise<boolean | null>,
  ): Promise<Report> {
    const report = blankReport();
    // A stream that fails before its turn would otherwise end the caller's process. Reading it reports the error.
    for (const input of inputs) if (input instanceof EventEmitter) input.on('error', () => undefined);
    try {
      validateOptions(options);
      const session = new Session(options, report);
      try {
        const formulaIs = await session.conduct(inputs, work);
        return { ...report, status: 'verified', formulaIs };
      } finally {
        await session.close();
      }
    } catch (error) {
      return failedReport(error, report);
    }
  }

  /** A caller that admits a DQBF must hand it only to what knows them. */
  async readFormula(input: Input, role: string, { admitsDqbf = false } = {}): Promise<ReadFormula & { name: string }> {
    const { inputs, watch, plugins, report } = this;
    const { formula, source } = await readFormula(input, role, { inputs, watch, plugins, warnings: report.warnings });
    this.formula = formula;
    if (!admitsDqbf) refuseDqbfInChain(formula, source.name);
    return { formula, name: source.name, source };
  }

  isCircuit(source: Source): boolean {
    return isCircuit(this.plugins, source, this.watch.pulse);
  }

  /** `isExempt` says which inputs need not be proofs. */
  async openProof(input: Input, isExempt = (_: Source) => false): Promise<OpenProof> {
    const choose = (head: Source) => (isExempt(head) ? undefined : this.pluginFor(head));
    const headStart = new HeadStart(choose, () => this.pool.warmUp(), this.options.stretchBytes);
    return { proof: await this.inputs.open(input, 'proof', headStart), headStart };
  }

  async checkProof(formula: Formula, input: Input, calculus?: string): Promise<boolean> {
    return this.checkOpenProof(formula, await this.openProof(input), calculus);
  }

  /** Finds the proof's plug-in, makes sure that it can do what was asked, and lets it check. */
  async checkOpenProof(formula: Formula, open: OpenProof, calculus?: string): Promise<boolean> {
    const { options, report } = this;
    const { proof, headStart } = open;
    this.formula = formula;
    const warningCount = report.warnings.length;
    const checkAs = (plugin: Plugin) => {
      // An earlier attempt, in another format, leaves no trace.
      report.warnings.length = warningCount;
      return this.checkAs(plugin, formula, proof, calculus, headStart.on(proof));
    };
    const plugin = this.pluginFor(proof);
    return options.format ? checkAs(plugin) : checkAsDetected(plugin, { formula, proof, calculus }, checkAs);
  }

  private async checkAs(plugin: Plugin, formula: Formula, proof: Source, calculus?: string, readAhead?: ReadAhead) {
    const { options, report } = this;
    report.format = plugin.format;
    if (calculus && !plugin.calculi.includes(calculus) && !plugin.hasVariant?.(calculus)) {
      const choices = plugin.calculi.join(', ') || 'none';
      throw fault('usage', `the format ${plugin.format} has no calculus ${calculus}; it has ${choices}`, {
        file: proof.name,
      });
    }
    this.outputs?.requireSupportBy(plugin);
    const features = featuresFor(formula, plugin, options, proof.name);
    report.dependencies = options.dependencies ?? 'trivial';
    if (!features.includes('dependencies')) fallBackToPrefix(report, `the format ${plugin.format}`, formula);
    if (options.keepGoing && !features.includes('keep-going'))
      report.warnings.push(`--keep-going has no effect on the format ${plugin.format}`);

    const checker = await plugin.load();
    const run = this.runOf(plugin, checker, formula, proof, calculus);
    const outputs =
      this.outputs?.forCheck(plugin, formula, (solver) => this.runOf("a solver's receipt", solver, formula, proof)) ??
      {};
    const formulaIs = await checker.check({ ...run, outputs: { ...outputs, derivation: this.derivation }, readAhead });
    if (typeof formulaIs !== 'boolean') throw new Error(`the format ${plugin.format} gave no truth value`);
    return formulaIs;
  }

  /** Runs a later part of a check. If that fails, what was written for the earlier part shows no failure, and goes. */
  outputsOnFailure(part: (trim?: Output) => Promise<void>): Promise<void> {
    return this.outputs ? this.outputs.replaceOnFailure(part) : part();
  }

  /** Workers find the tasks by their `owner`. */
  runOf(
    owner: Plugin | Part,
    { tasks }: Pick<Checker, 'tasks'>,
    formula: Formula,
    proof: Source,
    calculus?: string,
  ): Run {
    const { options, watch } = this;
    const settings: Settings = {
      calculus,
      expect: expectedValue(options),
      dependencies: options.dependencies ?? 'trivial',
      allSteps: options.allSteps ?? false,
      keepGoing: options.keepGoing,
      oracle: options.oracle,
      keepUnits: options.keepUnits ?? false,
      backward: options.backward ?? false,
      satSolver: options.satSolver,
      stretchBytes: options.stretchBytes,
      convertTo: options.convert?.to,
    };
    const format = typeof owner === 'string' ? owner : owner.format;
    const { signal, pulse, pace, progress } = watch;
    const spread = <Job, Result>(task: AnyTask<Job, Result>, input: Job, plan: Spread) =>
      this.pool.spread({ format, isListed: tasks?.some(({ name }) => name === task.name) ?? false }, task, input, plan);
    return {
      formula,
      proof,
      settings,
      findings: this.report,
      outputs: {},
      signal,
      pulse,
      pace,
      progress,
      spread,
      threads: () => this.pool.threads(),
      warmUp: () => this.pool.warmUp(),
    };
  }

  private pluginFor(source: Source): Plugin {
    return pluginFor(this.plugins, source, this.watch.pulse, this.options.format);
  }

  private async conduct(inputs: Input[], work: (session: Session) => Promise<boolean | null>): Promise<boolean | null> {
    await this.prepare(inputs.flatMap((input) => pathOf(input) ?? []));
    // The workers start while the formula is read.
    if (inputs.slice(1).some((input) => knownSizeOf(input) >= THREADS_FROM_BYTES)) await this.pool.warmUp();
    const expect = expectedValue(this.options);
    try {
      const formulaIs = await work(this);
      this.watch.pulse();
      this.inputs.requireUnchanged();
      if (formulaIs !== null && expect !== undefined && formulaIs !== expect) {
        throw fault(
          'unexpected-result',
          `the proof shows that the formula is ${formulaIs}, but ${expect} was expected`,
        );
      }
      this.outputs?.commit();
      return formulaIs;
    } catch (error) {
      this.inputs.requireUnchanged();
      this.outputs?.commitEvidence(error);
      if (await this.isIncomplete(error)) this.report.incomplete = true;
      throw error;
    }
  }

  private async isIncomplete(error: unknown): Promise<boolean> {
    const { formula, watch, report } = this;
    if (!formula || !isFault(error)) return false;
    const { status, failure } = error;
    if (failure.code === 'bad-compression') return failure.message.endsWith(CUT_SHORT);
    const { endsEarly } = await import('../tools/incomplete/index.js');
    const files = this.inputs.opened.slice(1);
    return watch.pace(endsEarly({ status, failure, formula, format: report.format, pulse: watch.pulse }, files));
  }

  private async prepare(inputPaths: string[]): Promise<void> {
    const { options } = this;
    this.watch.pulse();
    if (inputPaths.filter((path) => path === '-').length > 1)
      throw fault('usage', 'only one input can be standard input');
    this.plugins = await loadPlugins(this.pluginUrls);
    requireKnownNames(this.plugins, options);
    if (options.trim || options.graph || options.show || options.strategy || options.receipt || options.convert) {
      this.outputs = new (await import('./outputs.js')).RequestedOutputs(options, inputPaths, this.report, this.watch);
    }
  }

  private async close(): Promise<void> {
    this.watch.close();
    this.outputs?.discard();
    // Workers read through the inputs' descriptors, so they end first.
    await this.pool.close();
    this.inputs.close();
  }
}
