import type { SiblingReader } from '../../../agreement/relatives.js';
import { fillMask } from '../../../data/word-list.js';
import type { FieldContext } from '../../../field-context.js';
import { oneOf } from '../../../simple-generators.js';
import { columnReader, columns, fakerWords, namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic, type Generator } from '../../../topic.js';

// Faker's airports have no city or country, which an airport's record needs.
const AIRPORTS =
  'JFK;John F. Kennedy International Airport;KJFK;New York;United States;US;America/New_York;40.64;-73.78|' +
  'LHR;Heathrow Airport;EGLL;London;United Kingdom;GB;Europe/London;51.47;-0.45|' +
  'CDG;Charles de Gaulle Airport;LFPG;Paris;France;FR;Europe/Paris;49.01;2.55|' +
  'LAX;Los Angeles International Airport;KLAX;Los Angeles;United States;US;America/Los_Angeles;33.94;-118.41|' +
  'AMS;Amsterdam Airport Schiphol;EHAM;Amsterdam;Netherlands;NL;Europe/Amsterdam;52.31;4.76|' +
  'HND;Haneda Airport;RJTT;Tokyo;Japan;JP;Asia/Tokyo;35.55;139.78|' +
  'SIN;Changi Airport;WSSS;Singapore;Singapore;SG;Asia/Singapore;1.36;103.99|' +
  'FRA;Frankfurt Airport;EDDF;Frankfurt;Germany;DE;Europe/Berlin;50.04;8.56|' +
  'YYZ;Toronto Pearson International Airport;CYYZ;Toronto;Canada;CA;America/Toronto;43.68;-79.63|' +
  'MAD;Madrid-Barajas Airport;LEMD;Madrid;Spain;ES;Europe/Madrid;40.49;-3.57|' +
  'SFO;San Francisco International Airport;KSFO;San Francisco;United States;US;America/Los_Angeles;37.62;-122.38|' +
  'DXB;Dubai International Airport;OMDB;Dubai;United Arab Emirates;AE;Asia/Dubai;25.25;55.36';
const AMOUNTS: Ranges = {
  'nightlyrate pricepernight ratepernight roomrate': [70, 420],
  'airfare ticketfare basefare': [60, 950, 2],
  'starrating hotelstars': [2, 5],
  'layovers stopovers': [0, 2],
  passengers: [1, 4],
  baggageallowance: [15, 32],
  'maxoccupancy maxguests': [2, 6],
  roomnumber: [101, 640],
};
const OF_FLIGHTS: Ranges = { 'duration durationminutes': [75, 780], distance: [400, 9000], stops: [0, 2] };
const OF_HOTELS: Ranges = { stars: [2, 5], 'rooms roomcount totalrooms': [20, 320] };

/** Journeys start at the even rows and end at the odd ones, so that the two ends differ, also in separate objects. */
function suitsEnd({ meaning, owner }: FieldContext, index: number): boolean {
  const words = [...meaning.words, owner.noun ?? ''];
  if (words.some((word) => /^(origin|departure|from|source|dep)$/.test(word))) return index % 2 === 0;
  return words.some((word) => /^(destination|arrival|to|dest|arr)$/.test(word)) ? index % 2 === 1 : true;
}

/** The airport code at one end of a flight. It avoids the other end, which may be assigned. */
function journeyEnd(parity: number, otherEnd: (context: FieldContext) => SiblingReader<string>): Generator {
  const codes = AIRPORTS.split('|').flatMap((row, index) => (index % 2 === parity ? row.slice(0, 3) : []));
  return {
    text(context) {
      const other = otherEnd(context);
      return (random, around) => random.pick(codes.filter((code) => code !== other(around)));
    },
  };
}

/** Flights, airports and hotels. */
export const TRAVEL = defineTopic({
  names: {
    airportCode: 'airport airportcode iata iatacode',
    airportName: 'airportname',
    airportIcao: 'icao icaocode',
    airportCity: '',
    airportCountry: '',
    airportCountryCode: '',
    airportTimeZone: '',
    airportLatitude: '',
    airportLongitude: '',
    flightOrigin: '',
    flightDestination: '',
    airline: 'airline airlinename',
    airlineCode: 'airlinecode',
    flightNumber: 'flightnumber flightno flightcode',
    aircraft: 'aircraft airplane aircraftmodel aircrafttype',
    seat: 'seatnumber seatno',
    bookingReference: 'pnr recordlocator bookingreference bookingref bookingcode reservationcode',
    hotelName: 'hotel hotelname',
    travelAmount: namesIn(AMOUNTS),
  },
  owners: {
    flight: {
      nouns: 'flight',
      signs: [{ strength: 135, fields: 'flightnumber flightno airline departureairport' }],
      names: {
        flightOrigin: 'origin from origincode',
        flightDestination: 'destination to destinationcode',
        flightNumber: 'number code',
        airline: 'carrier',
        airlineCode: 'carriercode',
        seat: 'seat',
        travelAmount: namesIn(OF_FLIGHTS),
      },
    },
    airport: {
      nouns: 'airport departure arrival',
      signs: [{ strength: 105, fields: 'iata iatacode icao icaocode' }],
      names: {
        airportCode: 'code',
        airportName: 'name',
        airportCity: 'city',
        airportCountry: 'country',
        airportCountryCode: 'countrycode',
        airportTimeZone: 'timezone',
        airportLatitude: 'latitude lat',
        airportLongitude: 'longitude lng lon',
      },
    },
    airline: { nouns: 'airline', names: { airline: 'name', airlineCode: 'code iata iatacode' } },
    hotel: {
      nouns: 'hotel hostel resort accommodation lodging',
      signs: [{ strength: 105, fields: 'starrating amenities pricepernight' }],
      names: { hotelName: 'name title', travelAmount: namesIn(OF_HOTELS) },
    },
  },
  terms: {
    'flightgate departuregate arrivalgate boardinggate gatenumber': 'A1#|B2#|C1#|D3#',
    'flightterminal departureterminal arrivalterminal airportterminal': '1|2|3|4',
    flightstatus: 'scheduled|scheduled|boarding|departed|landed|delayed',
    'cabinclass travelclass seatclass fareclass flightclass flightcabin cabin':
      'economy|premium_economy|business|first',
    triptype: 'one_way|round_trip|multi_city',
    'passportnumber passportno': '?########',
    tailnumber: 'N7##??',
    'hotelroomtype roomtype': 'Single|Double|Twin|Deluxe King|Family|Suite',
    bedtype: 'King|Queen|Double|Twin',
    'hoteltype hotelcategory accommodationtype': 'hotel|resort|guesthouse|aparthotel',
    amenity: 'Free Wi-Fi|Parking|Pool|Gym|Air conditioning|Laundry|Balcony|Elevator',
    'boardtype boardbasis': 'room_only|bed_and_breakfast|half_board|all_inclusive',
    cancellationpolicy: 'flexible|moderate|strict|non_refundable',
    hotelcheckintime: '14:00|15:00|16:00',
    hotelcheckouttime: '10:00|11:00|12:00',
    'specialrequest specialrequests': 'Late arrival|Vegetarian meal|Wheelchair access',
  },
  generators() {
    const airport = columns(
      [
        'airportCode',
        'airportName',
        'airportIcao',
        'airportCity',
        'airportCountry',
        'airportCountryCode',
        'airportTimeZone',
        'airportLatitude',
        'airportLongitude',
      ],
      AIRPORTS,
      suitsEnd,
    );
    const airline = columns(
      ['airline', 'airlineCode'],
      'British Airways;BA|Lufthansa;LH|Delta Air Lines;DL|United Airlines;UA|Air France;AF|KLM;KL|Emirates;EK|' +
        'Singapore Airlines;SQ|Air Canada;AC|Iberia;IB|Japan Airlines;JL',
    );
    return {
      ...airport,
      ...airline,
      flightOrigin: journeyEnd(0, (context) => context.givenText('flightDestination')),
      flightDestination: journeyEnd(1, (context) => context.siblingText('flightOrigin')),
      flightNumber: {
        number: (context) => context.numbers(10, 2999),
        text(context) {
          const stated = columnReader(context, 'airlineCode', true);
          const [code] = [airline.airlineCode.text?.(context) ?? []].flat();
          return ['', ' '].map(
            (gap) => (random, around) =>
              `${stated?.(around) ?? code?.(random, around)}${gap}${random.between(10, 2999)}`,
          );
        },
      },
      aircraft: fakerWords((faker) => faker.airline.airplane().name),
      seat: { ...fakerWords((faker) => faker.airline.seat()), number: (context) => context.numbers(1, 60) },
      bookingReference: { text: () => (random) => fillMask(random, '??#??#') },
      hotelName: oneOf(
        'The Grand Meridian|Harbour View Hotel|Hotel Bellavista|Cedar Lodge|The Old Mill Inn|Parkside Suites|' +
          'Sunset Bay Resort|Hotel Aurora|The Kingsley|Riverside Inn|Alpine Court Hotel|The Linden House',
      ),
      travelAmount: ranged(AMOUNTS, OF_FLIGHTS, OF_HOTELS),
    };
  },
});
