import { Random } from '../../generators/random.js';
import { Pool } from '../../values/pool.js';

/** The working objects of a run, which the next item uses again. They are half of a row's garbage. */
export class Spares<Scope, Owner> {
  readonly scopes: Pool<Scope>;
  readonly owners: Pool<Owner>;
  private readonly randoms: Pool<Random>;

  /** `capacity` is the most objects of each kind to keep. */
  constructor(capacity: number) {
    this.scopes = new Pool(capacity);
    this.owners = new Pool(capacity);
    this.randoms = new Pool(capacity);
  }

  /** As `random.at(key)`, for a source that is not needed once the item is made. */
  randomAt(random: Random, key: number): Random {
    return random.atReusing(key, this.randoms.take() ?? this.randoms.add(new Random(0, 0)));
  }

  takeBack(): void {
    this.scopes.takeBack();
    this.owners.takeBack();
    this.randoms.takeBack();
  }
}
