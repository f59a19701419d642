// A batch: a stretch of lines, in which each deletion or reduction is matched with its clause if the same stretch
// added that. AssemblyScript reads this file too.
//
// A literal whose variable the batch does not know is negative: the complement of what it would be if variables kept
// their numbers.

/** What a line asks for. */
export const ADD = 0;
export const DELETE = 1;
export const REDUCE = 2;

/** The words of a line. If it removes a clause and has no match, its distinct literals follow. */
export const FLAGS = 0;
/** How many distinct literals it has. */
export const SIZE = 1;
/** The clause that it removes, counted among those that the stretch adds; 0 if it is not one of them. */
export const MATCH = 2;
/** Its first literal, or 0. */
export const PIVOT = 3;
export const HEADER_WORDS = 4;

/** The flags hold the action, and these. The first two are about the clause that the line adds. */
export const ACTION_MASK = 3;
export const IS_REMOVED_HERE = 4;
export const IS_TAUTOLOGY = 8;
export const HAS_UNKNOWN = 16;

/** A longer line ends a batch. */
export const LONGEST_LINE = 1 << 12;

/** The tables that a thread makes batches with: a word that counts its lines, the set of a line's literals, and buckets. */
export const SET_AT = 64;
export const BUCKETS_AT = SET_AT + 8 * 8 * LONGEST_LINE;
export const BUCKET_COUNT = 1 << 12;
/** Then an entry of this size for each added clause, from 0 on. */
export const ENTRIES_AT = BUCKETS_AT + 4 * BUCKET_COUNT;
export const ENTRY_BYTES = 16;
