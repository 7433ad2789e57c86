import { namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';

const FIGURES: Ranges = {
  'homescore awayscore homegoals awaygoals': [0, 5],
  'jerseynumber shirtnumber': [1, 99],
  'wins losses gamesplayed matchesplayed': [0, 38],
  'reps repetitions': [5, 15],
  caloriesburned: [120, 900],
};

/** Matches, workouts and the venues of events. */
export const SPORT = defineTopic({
  names: { sportFigure: namesIn(FIGURES) },
  terms: {
    'sport sportname sporttype': 'Football|Basketball|Rugby|Hockey|Volleyball|Baseball',
    'hometeam hometeamname': 'Northfield United|Harbour City|Redwood Rangers|Ashford Athletic',
    'awayteam awayteamname': 'Lakeside Rovers|Westbrook Town|Hillcrest Falcons|Eastgate Wanderers',
    'exercise exercisename': 'Squat|Bench press|Deadlift|Pull-up|Lunge|Plank',
    workouttype: 'strength|cardio|yoga|cycling|running',
    musclegroup: 'chest|back|legs|shoulders|core',
    dresscode: 'casual|smart casual|formal',
  },
  generators: () => ({ sportFigure: ranged(FIGURES) }),
});
