import { oneOf } from '../../../simple-generators.js';
import { columns, fakerWords, namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';

const AMOUNTS: Ranges = {
  'calories kcal caloriesperserving': [120, 850],
  'protein proteing proteingrams': [2, 45],
  'carbs carbohydrates carbsg carbsgrams': [25, 90],
  'fat fatg fatgrams': [8, 40],
  saturatedfat: [1, 8],
  'sugar sugars sugarg sugargrams dietaryfiber fiberg fibergrams': [0, 12],
  'sodium sodiummg': [40, 1200],
  'servings portions': [2, 8],
  'preptime preparationtime prepminutes preptimeminutes': [5, 30],
  'cooktime cookingtime cookminutes cooktimeminutes baketime': [10, 60],
  servingsize: [30, 350],
  partysize: [2, 8],
  tablenumber: [1, 30],
  abv: [4, 14, 1],
};
const OF_DISHES: Ranges = { 'price cost': [6, 28, 2], 'serves yield': [2, 8], 'fiber fibre': [0, 12] };

/** Recipes, ingredients, nutrition and restaurants. */
export const FOOD = defineTopic({
  names: {
    dish: 'dish dishname',
    cuisine: 'cuisine cuisinetype',
    dishCourse: '',
    recipeStep: '',
    recipeTime: '',
    ingredient: 'ingredient',
    restaurantName: 'restaurant',
    foodAmount: namesIn(AMOUNTS),
  },
  owners: {
    dish: {
      nouns: 'recipe dish meal food',
      signs: [
        { strength: 108, fields: 'ingredients servings preptime cooktime preptimeminutes cooktimeminutes' },
        { strength: 111, fields: 'isvegetarian isvegan spicelevel allergens' },
        { strength: 55, fields: 'calories' },
      ],
      names: {
        dish: 'name title',
        dishCourse: 'category course type',
        recipeStep: 'step instruction instructions direction directions method',
        recipeTime: 'totaltime totalminutes totaltimeminutes',
        foodAmount: namesIn(OF_DISHES),
      },
    },
    nutrition: { nouns: 'nutrition nutrient', names: { foodAmount: 'fiber fibre' } },
    ingredient: { nouns: 'ingredient', names: { ingredient: 'name item', quantity: 'amount' } },
    restaurant: {
      nouns: 'restaurant cafe bistro eatery',
      signs: [{ strength: 104, fields: 'cuisine cuisines cuisinetype' }],
      names: { restaurantName: 'name', cuisine: 'type category' },
    },
  },
  terms: {
    mealtype: 'breakfast|lunch|dinner|snack',
    allergen: 'gluten|milk|eggs|peanuts|soy|sesame|shellfish|tree nuts',
    'dietaryrestriction dietarypreference dietaryrequirement diettype':
      'vegetarian|vegan|gluten-free|dairy-free|halal|kosher',
    difficulty: 'easy|medium|hard',
    spicelevel: 'mild|medium|hot',
    ingredientunit: 'g|cup|tbsp|tsp|oz',
    restaurantpricerange: '$|$$|$$$',
    'openinghours restauranthours': 'Mon-Fri 09:00-17:00|Tue-Sun 11:00-22:00|Daily 08:00-20:00',
  },
  generators: () => ({
    ...columns(
      ['dish', 'cuisine', 'dishCourse'],
      'Spaghetti Carbonara;Italian;main|Tiramisu;Italian;dessert|Mushroom Risotto;Italian;main|Pad Thai;Thai;main|' +
        'Green Curry;Thai;main|Miso Soup;Japanese;starter|Chicken Ramen;Japanese;main|Fish Tacos;Mexican;main|' +
        'Guacamole;Mexican;starter|Chana Masala;Indian;main|Onion Soup;French;starter|Lemon Tart;French;dessert|' +
        'Moussaka;Greek;main|Paella;Spanish;main|Apple Pie;American;dessert|Egg Fried Rice;Chinese;side',
    ),
    recipeStep: oneOf(
      'Measure out the ingredients.|Mix everything in a large bowl.|Cook over a medium heat, stirring often.|' +
        'Taste and adjust the seasoning.|Leave to rest for five minutes.|Divide between plates and serve.',
    ),
    recipeTime: {
      number(context) {
        const parts = [...context.owner.keys].flatMap(([name, key]) => {
          const part = /^(prep|preparation|cook|cooking|bake)(time|minutes)/.test(name);
          const field = part ? context.field.owner?.property(key) : undefined;
          return field ? [context.link(field, true)] : [];
        });
        const draw = context.numbers(20, 90);
        return (random, around) => {
          const sum = parts.reduce((total, part) => total + Number(part(around) ?? 0), 0);
          return sum > 0 && (context.field.type !== 'number' || context.field.fits(sum)) ? sum : draw(random);
        };
      },
    },
    ingredient: fakerWords((faker) => faker.food.ingredient()),
    restaurantName: oneOf(
      'The Copper Pot|Juniper Kitchen|The Corner Table|Salt & Ember|Little Lantern|The Blue Door|Fig & Thyme|' +
        'Market Street Kitchen|The Golden Spoon|Harvest Room',
    ),
    foodAmount: ranged(AMOUNTS, OF_DISHES),
  }),
});
