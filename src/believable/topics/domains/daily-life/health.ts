import { fillMask } from '../../../data/word-list.js';
import { withLuhn } from '../../../data/check-digits.js';
import type { Random } from '../../../../generators/random.js';
import { columns, namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic } from '../../../topic.js';

// The two blood pressures have ranges that do not meet, so the systolic is always the higher.
const READINGS: Ranges = {
  'systolic systolicbp systolicpressure systolicbloodpressure systolicmmhg': [105, 145],
  'diastolic diastolicbp diastolicpressure diastolicbloodpressure diastolicmmhg': [62, 92],
  'heartrate heartratebpm pulserate pulsebpm': [55, 100],
  'respiratoryrate respirationrate breathingrate': [12, 20],
  'spo2 sp02 oxygensaturation o2saturation bloodoxygen oxygenlevel': [94, 100],
  'bmi bodymassindex': [18.5, 32, 1],
  'glucose glucoselevel bloodsugar': [70, 140],
  cholesterol: [130, 240],
  'hemoglobin haemoglobin': [11.5, 17, 1],
  hba1c: [4.5, 7.5, 1],
  'painlevel painscore painscale': [0, 10],
  'refills refillsremaining refillsleft refillcount': [0, 5],
  deductible: [250, 5000],
  dayssupply: [7, 90],
  'copay copayment copayamount': [10, 60],
};
const BEDSIDE: Ranges = {
  pulse: [55, 100],
  'weight weightkg': [50, 110, 1],
  weightlbs: [110, 240],
  'height heightcm': [150, 200],
  'steps stepcount': [1500, 16_000],
};

/** A US National Provider Identifier. Its Luhn digit is computed as if the number began with 80840. */
function npi(random: Random): string {
  return withLuhn(fillMask(random, '808401########')).slice(5);
}

/** Patients, vital signs, diagnoses, medication and insurance. */
export const HEALTH = defineTopic({
  names: {
    vitalSign: namesIn(READINGS),
    bodyTemperature: 'bodytemperature bodytemp',
    bloodPressure: 'bloodpressure',
    npi: 'npi npinumber',
    diagnosis: 'diagnosis diagnose diagnosisname diagnosisdescription medicalcondition chroniccondition',
    diagnosisCode: 'diagnosiscode icd icd10 icdcode icd10code',
    medication: 'medication medicine drug medicationname medicinename drugname',
    dosage: 'dosage dose dosemg dosagemg',
    dosageForm: 'dosageform doseform',
  },
  owners: {
    vitals: {
      nouns: 'vital triage',
      signs: [{ strength: 105, fields: 'heartrate systolic bloodpressure spo2 respiratoryrate oxygensaturation' }],
      names: {
        vitalSign: namesIn(BEDSIDE),
        bodyTemperature: 'temperature temp temperaturec temperaturef temperaturecelsius temperaturefahrenheit',
      },
    },
    medication: {
      nouns: 'medication medicine drug prescription',
      signs: [{ strength: 115, fields: 'dosage dose refills ndc drugname' }],
      names: { medication: 'name genericname', dosage: 'strength', dosageForm: 'form', fullName: 'prescriber' },
    },
    diagnosis: {
      nouns: 'diagnosis diagnose disease',
      names: { diagnosis: 'name description display', diagnosisCode: 'code' },
    },
    visit: { nouns: 'encounter', signs: [{ strength: 58, fields: 'patientid patientname' }] },
    insurance: { nouns: 'insurance' },
  },
  terms: {
    'bloodtype bloodgroup': 'O+|A+|B+|AB+|O-|A-|B-|AB-',
    'mrn medicalrecordnumber patientnumber': 'MRN-#######',
    'allergy allergyname': 'Penicillin|Peanuts|Latex|Pollen|Shellfish|Dust mites|Bee stings',
    'symptom chiefcomplaint reasonforvisit visitreason sideeffect sideeffects':
      'Headache|Persistent cough|Fever|Fatigue|Back pain|Nausea|Dizziness|Sore throat',
    'vaccine vaccinename vaccination immunization': 'Influenza|Tetanus|Hepatitis B|MMR|Polio',
    'cpt cptcode procedurecode': '99213|99214|99203|93000|80053|85025|71046',
    'loinc loinccode': '8867-4|8480-6|8462-4|2345-7|718-7|2093-3',
    'ndc ndccode': '#####-####-##',
    'medicalspecialty visitspecialty visitdepartment doctorspecialty doctorspecialization physicianspecialty':
      'Cardiology|Dermatology|Family Medicine|Neurology|Oncology|Pediatrics|Psychiatry',
    'hospital hospitalname clinic clinicname': "Riverside Medical Center|St. Anne's Hospital|Lakeview Health Center",
    'pharmacy pharmacyname': 'Main Street Pharmacy|Parkside Pharmacy|Greenleaf Pharmacy',
    'physician physicianname doctor prescribedby surgeon vet veterinarian':
      'Dr. Amara Okafor|Dr. James Whitfield|Dr. Mei Tanaka|Dr. Sofia Alvarez|Dr. Priya Nair',
    'medicationfrequency dosagefrequency dosefrequency': 'once daily|twice daily|every morning|at bedtime',
    'medicationroute routeofadministration': 'oral',
    'rxnumber prescriptionnumber': 'RX-#######',
    'insurer insurername insuranceprovider insurancecompany insurancecarrier':
      'Aetna|Cigna|Allianz|AXA|Humana|Bupa|MetLife',
    'insuranceplan insuranceplantype': 'PPO|HMO|EPO|POS',
    'policynumber insurancenumber': 'POL-########',
    insurancetype: 'health|dental|life|travel',
    claimnumber: 'CLM-########',
    'personcondition visitcondition medicalhistory': 'Asthma|Hypertension|Type 2 diabetes|Migraine|Hypothyroidism',
    'visittype visitappointmenttype': 'consultation|follow_up|check_up|telehealth',
    'visitroom visitward': '1##|2##',
    smokingstatus: 'never|former|current',
  },
  generators: () => ({
    vitalSign: ranged(READINGS, BEDSIDE),
    bodyTemperature: {
      number: (context) =>
        context.nameHas('f', 'fahrenheit') || context.numberRules.min > 45
          ? context.numbers(97, 100.4, 1)
          : context.numbers(36.1, 38, 1),
    },
    bloodPressure: {
      text: () => (random) => `${random.between(105, 145)}/${random.between(62, 92)}`,
      number: (context) => context.numbers(105, 145),
    },
    npi: { text: () => npi, number: () => (random) => Number(npi(random)) },
    ...columns(
      ['diagnosis', 'diagnosisCode'],
      'Essential hypertension;I10|Type 2 diabetes;E11.9|Asthma;J45.909|Migraine;G43.909|Hypothyroidism;E03.9|' +
        'Hyperlipidemia;E78.5|Acute bronchitis;J20.9|Generalized anxiety disorder;F41.1|Anemia;D64.9',
    ),
    ...columns(
      ['medication', 'dosage', 'dosageForm'],
      'Lisinopril;10 mg;tablet|Metformin;500 mg;tablet|Atorvastatin;20 mg;tablet|Amoxicillin;500 mg;capsule|' +
        'Omeprazole;20 mg;capsule|Sertraline;50 mg;tablet|Ibuprofen;400 mg;tablet|Amlodipine;5 mg;tablet|' +
        'Levothyroxine;50 mcg;tablet|Gabapentin;300 mg;capsule|Cetirizine;10 mg;tablet',
    ),
  }),
});
