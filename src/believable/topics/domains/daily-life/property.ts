import { namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';

const FIGURES: Ranges = {
  'squarefeet squarefootage sqft': [550, 3800],
  'squaremeters squaremetres sqm floorarea livingarea': [45, 320],
  'yearbuilt builtyear constructionyear': [1920, 2022],
  'rent monthlyrent rentamount securitydeposit': [800, 3800],
  askingprice: [150_000, 1_200_000],
  hoafee: [50, 600],
  propertytax: [1500, 12_000],
  'parkingspaces garagespaces': [0, 3],
};
const OF_HOMES: Ranges = {
  'price listprice listingprice saleprice soldprice assessedvalue': [150_000, 1_200_000],
  'area size': [550, 3800],
  lotsize: [4000, 20_000],
  beds: [1, 5],
  'baths bathrooms floors stories': [1, 3],
};

/** Homes for sale and to let. */
export const PROPERTY = defineTopic({
  names: { homeFigure: namesIn(FIGURES) },
  owners: {
    // `property` is not among the nouns, because in most schemas it is an attribute of something.
    dwelling: {
      nouns: 'house condo dwelling',
      signs: [{ strength: 125, fields: 'bedrooms bathrooms squarefeet squarefootage sqft yearbuilt' }],
      names: {
        homeFigure: namesIn(OF_HOMES),
        fullName: 'agent agentname landlord landlordname tenant tenantname',
      },
    },
  },
  terms: {
    'dwellingtype dwellingpropertytype dwellingcategory hometype': 'house|apartment|condo|townhouse',
    leaseterm: '6 months|12 months|24 months',
    'furnishing furnished': 'furnished|unfurnished|part furnished',
    dwellinglistingtype: 'sale|rent',
    'mlsnumber mlsid': 'MLS#######',
    'energyrating epcrating': 'A|B|C|D|E',
    'heatingtype dwellingheating': 'gas|electric|heat pump',
  },
  generators: () => ({
    homeFigure: ranged(FIGURES, OF_HOMES),
  }),
});
