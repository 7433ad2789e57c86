/**
 * The bounds of every search in the plan, and what each kind of work costs. Searches count steps and never time, so a
 * seed gives the same result on any machine. Changing a number here can change seeded values. The totals for one item
 * are in `errors/limits.ts`.
 */

/** Attempts at one whole item, in `item/`. */
export const ITEM = {
  /** Inner searches do the hard work, so a few fresh starts are enough. */
  attempts: 24,
  /** A dead end has already had a search of its own, so it uses up this many attempts. */
  attemptsPerDeadEnd: 7,
  /** A computed value and a field that it reads can keep changing each other, so the rounds must end. */
  recomputations: 3,
  /** Each async check or value replays the attempt, so the time grows with the square of this number. */
  awaits: 3000,
  /** A nested record that waits this often in a row is left to the replays of the outer item. */
  awaitsPerRecord: 10,
};

/** The search for inputs that a transform can read, in `item/readable-inputs.ts`. */
export const TRANSFORM_INPUTS = {
  /** Fixing one transform can reveal the next, and each fix generates the item again. */
  restarts: 6,
  /** Every text form may be tried at every string of the item, and each trial is a parse. */
  trials: 1500,
  /** A trial parses the whole item, so a large item gets fewer trials. */
  parsedValues: 400_000,
  /** A few fresh values are enough to get past a cause such as a negative number. */
  draws: 16,
};

/** Temporary values for ignored fields that a parse needs, in `item/complete-parse.ts`. */
export const STAND_INS = {
  /** Generated values come first. If this many fail, the field has a check that needs other candidates. */
  draws: 6,
  /** Each round parses the whole item once. */
  rounds: 60,
};

/** Drawing a value again after it was rejected. */
export const REDRAWS = {
  /** The first attempts keep the user's options, so that most values look as the user asked. */
  beforeVarying: 6,
  /** From here every fourth attempt may break the limits in Zod's `meta`. An item's last attempt is among them. */
  beforeExceedingLimits: 21,
  /** From here every second attempt enumerates the domain, which finds values that chance misses. */
  beforeEnumerating: 24,
  /** Constraints that cannot be constructed, such as some negations, are cheap to test and so get many tries. */
  filter: 120,
  /** A rule whose suggestions miss the schema this often gives way to the next rule. */
  suggestion: 4,
  /** Elements are matched to `contains` greedily, so another length or order may succeed. */
  contains: 20,
};

/** Settling several unions, conditions and negations at one site, in `choices/`. */
export const CHOICES = {
  /** A combination can look consistent and still fail when it is generated, so others are tried. */
  attempts: 16,
  /** Each level of a recursion multiplies the attempts of those above it, so deep levels get fewer. */
  recurringAttempts: 4,
  /** Preferences lead to similar combinations each time, so later attempts drop them. */
  preferredAttempts: 3,
  /** Backtracking is exponential at worst. Past this bound it restarts with the failing choice first. */
  backtracks: 200,
  /** A schema with many choices needs more backtracks even when it is easy. */
  backtracksPerChoice: 4,
};

/** Finding values that differ from earlier ones, in `compile/distinct-*.ts`. */
export const DISTINCT = {
  /** Random draws look better than enumerated ones, so a repeated element gets these first. */
  randomTries: 6,
  /** After this many repeats the preferences vary, since they may be what keeps the values alike. */
  beforeVarying: 30,
  /** An enumeration can repeat itself, so it gets this margin beyond twice the values found. */
  enumeratedTries: 200,
  /** A wider alphabet seldom meets a value found earlier, so it needs a smaller margin. */
  widerTries: 16,
  /** Fields that are unique together are drawn and not enumerated, so they need more tries. */
  jointTries: 1000,
  /** The last free combinations are the hardest to hit, so the tries grow with those found. */
  jointTriesPerValue: 20,
};

/** Finding keys for a record, in `compile/entries.ts`. */
export const ENTRY_KEYS = {
  /** An entry that the schema does not require is given up after this many keys. */
  quickTries: 4,
  /** Each key pattern adds two random tries before enumeration starts, up to this many patterns. */
  countedPatterns: 8,
  /** Another key does not help once the schema of its value has failed this often. */
  failures: 6,
  /** The same bound past the recursion limit, where failures multiply with each level. */
  minimalFailures: 2,
};

/** The search for a value that passes a refinement, in `refine/`. Attempts count from 0. */
export const REFINEMENT = {
  /** This is enough for plain draws alone to pass a check that accepts one value in twenty. */
  attempts: 200,
  /** A site takes a shortcut only if this many plain draws all fail. */
  probeDraws: 48,
  /** How often a probe tries the source that passed, to learn which of its candidates never do. */
  probeTrials: 6,
  /** Repairs start at this attempt, since a fresh draw is cheaper and more believable. */
  repairsFrom: 3,
  /** A fresh draw is unlikely to clear this many issues, so such a value is repaired at once. */
  manyIssues: 4,
  /** The attempt that tries a fixed pool of common values. They come late because they ignore what the field means. */
  poolAt: 12,
  /** The attempt that tries guesses from code and messages, once earlier attempts have gathered messages. */
  guessesAt: 13,
  /** A message can quote the candidate and so differ each time. Only this many are kept for guessing. */
  messages: 4,
  /** Each word or pattern found in a text yields several candidates, so only the first are used. */
  guesses: 12,
  /** A refinement that runs a second schema in its code may report only one more field in each round of issues. */
  issueRounds: 24,
  /** Hill climbing validates once for each small change. This is the total for one search. */
  repairs: 1500,
  /** Drawing a spare candidate to copy parts from is costly, so an attempt reuses this many. */
  donors: 16,
  /** The spare candidates tried for one issue before other kinds of change get their turn. */
  donorsPerIssue: 8,
};

/** Repairing ids and references within lists, in `refine/repair-parts.ts` and `refine/part-changes.ts`. */
export const PART_REPAIRS = {
  /** Each round validates the whole value once or twice. */
  rounds: 80,
  /** Changes are tried likeliest first, so after this many rounds without progress the rest are skipped. */
  idleRounds: 16,
  /** Removing a part can break references to it, which then need another removal. */
  prunings: 6,
  /** A small value is redrawn for this many attempts before parts are removed from it. */
  beforePruning: 10,
  /** A value with at most this many strings and numbers is cheap to redraw. */
  smallValue: 60,
  /** The spare candidates that supply unused ids. Each costs as much as the value itself. */
  donors: 3,
  /** Each path with an issue costs a scan of the value, so further paths wait for a later round. */
  places: 64,
  /** The fields tried one by one for an issue. This and the next three keep one issue from taking all rounds. */
  suspects: 12,
  /** The lists of ids that one reference is pointed at. */
  targets: 4,
  /** The changes tried within the object that has the issue. */
  siblingRepairs: 6,
  /** The unused ids tried in place of a repeated one. */
  spares: 3,
};

/** Bounds on descents that would otherwise not end. */
export const RECURSION = {
  /** How many levels a schema may recur past the `recursion` option when it leaves no other way. */
  overrun: 4,
  /** How deeply rules and computed values may start builds within each other. This is far below the depth at which the stack overflows. */
  callbackDepth: 100,
  /** How deeply builders may be nested, for the same reason. */
  builderDepth: 128,
};

/** What each kind of work takes from an item's budget, in rough proportion to its running time. */
export const STEP_COSTS = {
  /** Throwing a candidate away, so that even a loop over empty candidates ends. */
  discard: 2,
  /** Each value within a discarded candidate. */
  discardedValue: 8,
  /** Throwing and catching a dead end. */
  deadEnd: 30,
  /** One call of a validator. */
  validation: 10,
  /** Each value that the validator must visit. */
  validatedValue: 2,
  /** Each issue that the validator reports. */
  issue: 15,
  /** Compiling a site. */
  site: 60,
  /** Each property of that site. */
  siteField: 10,
  /** Each level of its path. */
  siteDepth: 2,
  /** Testing one option of a choice against the options picked so far. */
  option: 15,
  /** Trying one key for a record. */
  key: 5,
  /** Building and filtering the pool of stock values. */
  pool: 3000,
  /** Trying one guess from a refinement's code or message. */
  guess: 100,
  /** Compiling and generating the value that an issue asks for. */
  followedIssue: 100,
};

/** Work so cheap that several units of it make one step. */
export const UNITS_PER_STEP = {
  /** Units of work that the pattern solver reports. */
  patternWork: 2,
  /** Strings and numbers scanned while parts are repaired. */
  scannedLeaves: 4,
};

/** The steps that each kept value adds to the budget, since a large item may need a search for each of its values. */
export const STEPS_EARNED_PER_VALUE = 100;
