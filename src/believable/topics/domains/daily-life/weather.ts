import { namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';

const READINGS: Ranges = {
  'windspeed windspeedkph windspeedmph': [0, 25, 1],
  windgust: [25, 50, 1],
  'winddirection winddeg windbearing': [0, 359],
  'precipitation rainfall': [0, 12, 1],
  uvindex: [0, 11],
  cloudcover: [0, 100],
  dewpoint: [-2, 8, 1],
  'airpressure barometricpressure pressurehpa': [990, 1035],
  'aqi airqualityindex': [10, 150],
};
// The temperatures have ranges that do not overlap, so the low, the reading and the high are in order.
const OF_FORECASTS: Ranges = {
  'low mintemp mintemperature tempmin temperaturemin': [2, 11, 1],
  'temp temperature feelslike': [12, 21, 1],
  'high maxtemp maxtemperature tempmax temperaturemax': [22, 30, 1],
  pressure: [990, 1035],
  visibility: [2, 20],
};

/** Weather readings and forecasts. */
export const WEATHER = defineTopic({
  names: { weatherReading: namesIn(READINGS) },
  owners: {
    weather: {
      nouns: 'weather',
      signs: [{ strength: 102, fields: 'windspeed precipitation uvindex feelslike cloudcover' }],
      names: { weatherReading: namesIn(OF_FORECASTS) },
    },
  },
  terms: {
    'weather weathercondition weatherconditions weatherdescription weathersummary':
      'Sunny|Partly cloudy|Overcast|Light rain|Showers|Fog',
    weatherwinddirection: 'N|NE|E|SE|S|SW|W|NW',
  },
  generators: () => ({ weatherReading: ranged(READINGS, OF_FORECASTS) }),
});
