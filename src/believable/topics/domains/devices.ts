import { withLuhn } from '../../data/check-digits.js';
import { fillMask } from '../../data/word-list.js';
import { between, masked, oneOf, percent } from '../../simple-generators.js';
import { columns } from '../../table-generators.js';
import { defineTopic } from '../../topic.js';

const DEVICES =
  'Apple;iPhone 15;iOS;17.5;phone|Apple;iPad Air;iPadOS;17.4;tablet|Samsung;Galaxy S24;Android;14;phone|' +
  'Samsung;Galaxy Tab S9;Android;13;tablet|Google;Pixel 8;Android;14;phone';

/** Phones, sensors and their networks. */
export const DEVICES_AND_NETWORKS = defineTopic({
  names: {
    imei: 'imei imeinumber',
    iccid: 'iccid simnumber simserial simserialnumber',
    imsi: 'imsi',
    deviceMaker: 'devicemanufacturer devicebrand devicevendor',
    deviceModel: 'devicemodel phonemodel devicename',
    deviceSystem: 'deviceos',
    systemVersion: '',
    deviceType: 'devicetype',
    battery: 'battery batterylevel batterypercent batterypercentage stateofcharge',
    signal: 'rssi dbm signalstrength rsrp',
    signalToNoise: 'snr sinr',
    voltage: 'voltage volts',
    humidity: 'humidity',
    uptime: 'uptimeseconds',
    networkSpeed: 'mbps downloadspeed uploadspeed',
    vlan: 'vlan vlanid',
    mtu: 'mtu',
    mobileNetwork: 'mobilecarrier mobileoperator networkoperator simcarrier',
  },
  beside: [
    { nouns: 'device', fields: 'imei pushtoken', names: { deviceModel: 'name model', deviceType: 'category' } },
    {
      fields: 'imei osversion+model osversion+manufacturer pushtoken',
      names: {
        deviceMaker: 'manufacturer brand make vendor',
        deviceModel: 'model modelname',
        deviceType: 'type',
        deviceSystem: 'os osname platform operatingsystem',
        systemVersion: 'osversion',
      },
    },
    { fields: 'imei iccid imsi msisdn apn', nouns: 'sim', names: { mobileNetwork: 'carrier operator carriername' } },
    { fields: 'firmware firmwareversion rssi', nouns: 'device', names: { uptime: 'uptime', signal: 'signal' } },
  ],
  terms: {
    'firmware firmwarerevision': '1.#.#|2.#.#|3.#.1#',
    hardwarerevision: 'A1|B2|C1',
    'ssid wifiname': 'Office-WiFi|Home-5G|Guest-###',
    bssid: '02:##:##:##:##:##',
    apn: 'internet|iot.example.net',
    'networktype connectiontype': 'wifi|cellular|ethernet',
    sensortype: 'temperature|humidity|motion|pressure',
    screenresolution: '1920x1080|2560x1440|1366x768|1170x2532',
    puk: '########',
  },
  generators: () => ({
    imei: {
      text: () => (random) => withLuhn(fillMask(random, '35############')),
      number: () => (random) => Number(withLuhn(fillMask(random, '35############'))),
    },
    iccid: { text: () => [19, 18].map((size) => (random) => withLuhn(fillMask(random, '8901'.padEnd(size, '#')))) },
    // Network 001 01 is set aside for tests.
    imsi: masked('00101##########'),
    ...columns(['deviceMaker', 'deviceModel', 'deviceSystem', 'systemVersion', 'deviceType'], DEVICES),
    mobileNetwork: oneOf('Vodafone|T-Mobile|Verizon|Orange|AT&T'),
    battery: { number: (context) => percent(context, 5, 100) },
    signal: {
      number: (context) => (context.numberRules.min >= 0 ? context.numbers(1, 100) : context.numbers(-105, -45)),
    },
    signalToNoise: between(2, 30, 1),
    voltage: {
      number: (context) => (context.nameHas('battery') ? context.numbers(3.3, 4.2, 2) : context.numbers(220, 240, 1)),
    },
    humidity: { number: (context) => percent(context, 25, 90) },
    uptime: between(600, 5_000_000),
    networkSpeed: between(10, 900, 1),
    vlan: between(2, 4094),
    mtu: { number: () => (random) => random.pick([1500, 1500, 1492, 9000]) },
  }),
});
