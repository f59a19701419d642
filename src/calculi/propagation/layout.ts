// The propagator's memory, as both its TypeScript and its WebAssembly see it.

/** The first words hold the addresses of the tables, and a few counts. */
export const REASONS = 0;
export const TRAIL = 1;
/** By variable, a byte of the flags below. */
export const MARKS = 2;
/** Room for a word for each variable: a clause on its way in, or the variables that a walk has met. */
export const SCRATCH = 3;
/** By clause id: its address, or 0 if it is not attached. */
export const REFS = 4;
/** By literal and tier: where its watch list starts, ends, and runs out of room. */
export const ROWS = 5;
/** Lists of clause ids for the caller, each followed here by its length, and then by what starts where it must stop. */
export const NEWLY_USED = 6;
export const NEWLY_USED_COUNT = 7;
export const FALSIFIED = 8;
export const FALSIFIED_COUNT = 9;
/** The clauses, and the watch lists: where each region starts, how far it is used, and where it stops. */
export const ARENA = 10;
export const ARENA_END = 11;
export const ARENA_LIMIT = 12;
export const POOL = 13;
export const POOL_END = 14;
export const POOL_LIMIT = 15;
/** The bytes that detached clauses still take. */
export const GARBAGE = 16;
export const LITERAL_COUNT = 17;
/** The length of the trail, and how much of it each tier has seen. */
export const ASSIGNED = 18;
export const HOT_SEEN = 19;
export const COLD_SEEN = 20;
/** The words that the last call has touched, roughly. */
export const WORK = 21;

/** Fixed addresses: a batch of up to FULL_BATCH + LONG_LIST watches, and a byte for each literal. */
export const DOUBTFUL = 128;
export const FULL_BATCH = 32;
export const LONG_LIST = 128;
export const VALUES = 2048;

export const TRUE = 1;
export const UNSET = 0;
export const FALSE = -1;

/** The words of a clause. Its id is 0 once it is detached. The first two literals are the watched ones. */
export const SIZE = 0;
export const ID = 1;
export const HEAT = 2;
/** Where the last search for a literal to watch ended, in bytes. Going on from there keeps long clauses linear. */
export const SEARCH = 3;
export const LITERALS = 4;

/** A clause's heat: the tier whose lists watch it, and a flag that a refutation has used it. */
export const COLD = 0;
export const HOT = 1;
export const USED = 2;

/** Flags of a variable. One that the unit clauses force stays seen, since walking its reasons each time is quadratic. */
export const FORCED = 1;
export const SEEN = 2;

export const ROW_BYTES = 12;

/** What a call returns when the memory is full. */
export const NO_ROOM = -1;
