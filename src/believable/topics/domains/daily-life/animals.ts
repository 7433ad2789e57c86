import { columns, fakerWords, ranged } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';
import { oneOf } from '../../../simple-generators.js';

/** Pets and other animals. */
export const ANIMALS = defineTopic({
  names: {
    species: 'species',
    breed: 'breed breedname',
    scientificName: 'scientificname latinname',
    petName: '',
    petColour: '',
    petFigure: '',
  },
  owners: {
    pet: {
      nouns: 'pet animal dog cat puppy kitten',
      signs: [{ strength: 150, fields: 'breed species pettype microchipid microchipnumber neutered isneutered' }],
      names: {
        petName: 'name nickname',
        species: 'type kind category',
        petColour: 'color colour coatcolor furcolor',
        petFigure: 'age ageyears weight weightkg',
        fullName: 'owner',
      },
    },
  },
  terms: {
    'microchip microchipid microchipnumber': '985############',
    'petgender petsex': 'male|female',
    petsize: 'small|medium|large',
    'petstatus adoptionstatus': 'available|pending|adopted',
    'temperament pettag': 'friendly|playful|calm|curious|shy|affectionate',
    habitat: 'forest|grassland|wetland|desert|mountain',
    conservationstatus: 'Least Concern|Near Threatened|Vulnerable|Endangered',
  },
  generators() {
    const breeds = {
      'dog;%;Canis familiaris': 'Labrador Retriever|Beagle|Border Collie|Poodle|Dachshund|French Bulldog',
      'cat;%;Felis catus': 'Siamese|Maine Coon|British Shorthair|Ragdoll|Persian',
      'rabbit;%;Oryctolagus cuniculus': 'Holland Lop|Lionhead',
      'bird;%;Nymphicus hollandicus': 'Cockatiel',
    };
    const rows = Object.entries(breeds).flatMap(([row, names]) => names.split('|').map((one) => row.replace('%', one)));
    return {
      ...columns(['species', 'breed', 'scientificName'], rows.join('|'), ({ owner, meaning }, index) => {
        const named = [owner.noun, ...meaning.words].find((word) => word === 'dog' || word === 'cat');
        return !named || (rows[index]?.startsWith(named) ?? false);
      }),
      petName: fakerWords((faker) => faker.animal.petName()),
      petColour: oneOf('black|white|brown|grey|cream|black and white'),
      petFigure: ranged({ age: [1, 14], weight: [2, 12, 1] }),
    };
  },
});
