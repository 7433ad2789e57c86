import { between } from '../../simple-generators.js';
import { defineTopic } from '../../topic.js';
import { countedCodes } from '../../unique-codes.js';

/** Jobs, pay, leave and hiring. */
export const EMPLOYMENT = defineTopic({
  names: {
    weeklyHours: 'hoursperweek weeklyhours contractedhours',
    leaveDays: 'vacationdays leavedays ptodays holidayallowance leavebalance ptobalance annualleave',
    sickDays: 'sickdays',
    noticeDays: 'noticeperiod noticeperioddays noticedays probationdays',
    fullTimeEquivalent: 'fte fulltimeequivalent',
    hourlyPay: 'hourlyrate hourlywage hourlypay payrate',
    grossPay: 'grosspay',
    netPay: 'netpay takehomepay',
    headcount: 'headcount',
    employeeNumber: 'employeenumber employeeno employeecode staffnumber payrollnumber badgenumber',
    bonus: 'annualbonus signingbonus',
  },
  beside: [{ nouns: 'employee payslip', fields: 'salary basesalary grosspay', names: { bonus: 'bonus' } }],
  terms: {
    'employmenttype employeetype workertype': 'full_time|full_time|part_time|contractor|intern',
    'employmentstatus employeestatus': 'active|active|active|on_leave',
    'leavetype absencetype timeofftype': 'vacation|sick|parental|unpaid',
    'payfrequency payschedule': 'monthly|biweekly|weekly',
    'paygrade salaryband joblevel': 'L2|L3|L4|L5|L6',
    'seniority senioritylevel experiencelevel': 'junior|mid|senior|lead',
    'workmode workplacetype workarrangement remotepolicy': 'remote|hybrid|onsite',
    'costcenter costcentre costcentercode': 'CC-####',
    'candidatestage interviewstage hiringstage': 'applied|screening|interview|offer|hired',
    terminationreason: 'Resigned|End of contract|Redundancy|Retired',
  },
  generators: () => ({
    weeklyHours: { number: () => (random) => random.pick([40, 40, 40, 35, 32, 20]) },
    leaveDays: between(10, 30),
    sickDays: between(0, 10),
    noticeDays: { number: () => (random) => random.pick([14, 30, 60, 90]) },
    fullTimeEquivalent: { number: () => (random) => random.pick([1, 1, 1, 0.8, 0.5]) },
    hourlyPay: between(15, 95),
    grossPay: between(2500, 9000, 2),
    netPay: {
      number(context) {
        const grossOf = context.siblingNumber('grossPay');
        return (random, around) => Math.round(((grossOf(around) ?? 4000) * random.between(66, 80)) / 100);
      },
    },
    employeeNumber: { text: (context) => countedCodes(context, 'E#####'), ...between(10_000, 99_999) },
    bonus: { number: () => (random) => random.between(1, 20) * 250 },
    headcount: between(3, 250),
  }),
});
