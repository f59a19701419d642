// What a piscina worker runs: it finds the task in its plug-in or part, and joins the work on it.
import type { Task } from '../src/core/plugin.js';
import { NO_PULSE } from '../src/core/pulse.js';
import { tasksOf } from '../src/plugins/registry.js';
import { type Board, type Outcome, workOn } from './stretches.js';

export interface Assignment {
  readonly pluginUrls: readonly string[];
  /** Or the name of a part, which is no format. */
  readonly format: string;
  readonly task: string;
  readonly input: unknown;
  readonly board: Board;
  readonly reserved?: number;
}

export default async function join(assignment: Assignment): Promise<Outcome<unknown>[]> {
  const { format, input, board, reserved } = assignment;
  const tasks = await tasksOf(format, assignment.pluginUrls);
  const task = tasks?.find(({ name }) => name === assignment.task);
  if (!task) throw new Error(`the format ${format} does not list a task named ${assignment.task}`);
  // A worker needs no pulse: it is terminated when the check stops.
  return [...workOn(task as Task<unknown, unknown>, input, board, NO_PULSE, reserved)].filter(
    (outcome) => outcome !== undefined,
  );
}
