import type { Random } from '../../../../generators/random.js';
import { fillMask } from '../../../data/word-list.js';
import { oneOf } from '../../../simple-generators.js';
import { columns, fakerWords, namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';

// Faker draws a make and a model apart, which gives cars such as the Honda Model 3.
const CARS =
  'Toyota;Corolla;sedan;hybrid|Toyota;RAV4;SUV;hybrid|Honda;Civic;sedan;gasoline|Honda;CR-V;SUV;gasoline|' +
  'Ford;F-150;pickup;gasoline|Ford;Transit;van;diesel|Volkswagen;Golf;hatchback;gasoline|BMW;X5;SUV;diesel|' +
  'Tesla;Model 3;sedan;electric|Nissan;Leaf;hatchback;electric|Hyundai;Tucson;SUV;gasoline|Audi;A4;sedan;diesel|' +
  'Subaru;Outback;wagon;gasoline|Chevrolet;Camaro;coupe;gasoline|Kia;Sportage;SUV;gasoline';
const FIGURES: Ranges = {
  'mileage odometer odometerreading': [2000, 160_000],
  'horsepower enginepower': [110, 400],
  'enginesize enginedisplacement enginecapacity': [1.2, 3.5, 1],
  mpg: [20, 55],
  'modelyear manufactureyear yearofmanufacture': [2018, 2024],
};
const OF_VEHICLES: Ranges = {
  year: [2018, 2024],
  doors: [4, 5],
  'seats seatingcapacity': [4, 7],
  'price msrp': [9000, 62_000],
  weight: [1200, 2400],
  speed: [0, 120],
};
const VIN_WEIGHTS = [8, 7, 6, 5, 4, 3, 2, 10, 0, 9, 8, 7, 6, 5, 4, 3, 2];
/** A character's position here, modulo 10, is its value in a VIN's check digit. */
const VIN_VALUES = '0123456789.ABCDEFGH..JKLMN.P.R..STUVWXYZ';

function vin(random: Random): string {
  const text = fillMask(
    random,
    `${random.pick(['1', '2', '5', 'J', 'W'])}????##?0${random.pick([...'JKLMNPR'])}?######`,
  );
  const sum = VIN_WEIGHTS.reduce((total, weight, at) => total + weight * (VIN_VALUES.indexOf(text.charAt(at)) % 10), 0);
  return text.slice(0, 8) + '0123456789X'.charAt(sum % 11) + text.slice(9);
}

/** Cars and other road vehicles. */
export const VEHICLES = defineTopic({
  names: {
    vin: 'vin vinnumber chassisnumber vehicleidentificationnumber',
    numberPlate: 'licenseplate licenceplate numberplate platenumber registrationplate vrm',
    vehicleMake: '',
    vehicleModel: '',
    vehicleBody: 'bodystyle',
    vehicleFuel: 'fueltype',
    vehicleName: 'vehicle',
    vehicleColour: '',
    vehicleFigure: namesIn(FIGURES),
  },
  owners: {
    vehicle: {
      nouns: 'vehicle car truck automobile',
      signs: [
        {
          strength: 135,
          fields: 'vin make licenseplate licenceplate platenumber mileage odometer fueltype horsepower',
        },
      ],
      names: {
        vehicleMake: 'make brand manufacturer',
        vehicleModel: 'model modelname',
        vehicleBody: 'type body bodytype category',
        vehicleFuel: 'fuel enginetype',
        vehicleName: 'name title',
        vehicleColour: 'color colour exteriorcolor interiorcolor',
        numberPlate: 'plate registration registrationnumber',
        vehicleFigure: namesIn(OF_VEHICLES),
      },
    },
  },
  terms: {
    'vehicletransmission transmissiontype gearbox': 'automatic|automatic|manual',
    'drivetrain vehicledrivetype': 'FWD|RWD|AWD',
    'vehicletrim trimlevel': 'Base|Sport|Touring|Limited',
    vehiclecondition: 'used|certified',
    'driverlicense driverslicense driverlicensenumber driverslicensenumber': '?#######',
    'tiresize tyresize': '205/55R16|225/45R17|235/60R18',
  },
  generators() {
    const car = columns(['vehicleMake', 'vehicleModel', 'vehicleBody', 'vehicleFuel'], CARS);
    return {
      ...car,
      vin: { text: () => vin },
      numberPlate: fakerWords((faker) => faker.vehicle.vrm()),
      vehicleName: {
        isWords: true,
        text(context) {
          const [make, model] = [context.siblingText('vehicleMake'), context.siblingText('vehicleModel')];
          const cars = CARS.split('|').map((row) => row.split(';', 2));
          return (random, around) => {
            const stated = [make(around), model(around)].filter(Boolean);
            return (stated.length > 0 ? stated : random.pick(cars)).join(' ');
          };
        },
      },
      vehicleColour: oneOf('White|Black|Silver|Grey|Blue|Red'),
      vehicleFigure: ranged(FIGURES, OF_VEHICLES),
    };
  },
});
