import { oneOf } from '../../../simple-generators.js';
import { columns, namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';

const FIGURES: Ranges = {
  'gpa gradepointaverage': [2.2, 4, 2],
  'credithours ects': [2, 6],
  'gradelevel yeargroup': [1, 12],
  'graduationyear classyear': [2012, 2028],
  'tuition tuitionfee': [4000, 45_000],
  classsize: [12, 35],
};

/** Schools, courses and grades. */
export const EDUCATION = defineTopic({
  names: {
    courseName: 'coursename coursetitle',
    courseCode: 'coursecode coursenumber',
    courseSubject: '',
    schoolName: 'school university college almamater',
    studyFigure: namesIn(FIGURES),
  },
  owners: {
    course: {
      nouns: 'course',
      signs: [{ strength: 112, fields: 'coursecode instructor instructorid syllabus credithours' }],
      names: {
        courseName: 'name title',
        courseCode: 'code',
        courseSubject: 'subject department category',
        studyFigure: 'credits',
        fullName: 'instructor teacher professor lecturer tutor',
      },
    },
    school: { nouns: 'school university college', names: { schoolName: 'name' } },
    education: {
      nouns: 'education',
      signs: [{ strength: 45, fields: 'gpa fieldofstudy studentid studentname' }],
      names: { schoolName: 'institution institutionname', fullName: 'advisor', courseSubject: 'subject' },
    },
  },
  terms: {
    'educationdegree persondegree degreetype degreename academicdegree': 'BA|BSc|MA|MSc|MBA|PhD',
    'fieldofstudy educationmajor personmajor educationfield':
      'Computer Science|Biology|Economics|History|Psychology|Mathematics|Mechanical Engineering',
    educationlevel: "High school|Bachelor's degree|Master's degree|Doctorate",
    'lettergrade finalgrade coursegrade studentgrade persongrade enrollmentgrade educationgrade': 'A|A-|B+|B|B-|C+|C',
    'semester courseterm educationterm academicterm': 'Fall 2023|Spring 2024|Fall 2024|Spring 2025',
    'academicyear schoolyear': '2022-2023|2023-2024|2024-2025',
    'courselevel skilllevel': 'beginner|intermediate|advanced',
    courseschedule: 'Mon/Wed 10:00-11:30|Tue/Thu 14:00-15:30|Fri 09:00-12:00',
    'classroom courseroom': 'Room 1##|Room 2##',
    'studentnumber rollnumber': 'S#######',
  },
  generators: () => ({
    ...columns(
      ['courseName', 'courseCode', 'courseSubject'],
      'Introduction to Programming;CS101;Computer Science|Data Structures;CS201;Computer Science|' +
        'Linear Algebra;MATH220;Mathematics|Calculus I;MATH101;Mathematics|Organic Chemistry;CHEM230;Chemistry|' +
        'Microeconomics;ECON101;Economics|Modern European History;HIST210;History|Cell Biology;BIO205;Biology|' +
        'Creative Writing;ENG150;English|Cognitive Psychology;PSY240;Psychology|Mechanics;PHYS110;Physics',
    ),
    schoolName: oneOf(
      'Northfield University|Westbrook College|Lakeshore Institute of Technology|Ashford Academy|' +
        "St. Mark's College|Redwood State University|Hillcrest Academy",
    ),
    studyFigure: ranged(FIGURES, { credits: [2, 6] }),
  }),
});
