/**
 * Each built-in generator, with the endings of the field names that call for it, in lower case and without separators.
 * Names that depend on their surroundings (`name`, `title`, `state`) and most names of dates are settled in meaning.ts.
 */
export const FIELD_NAMES = {
  firstName: 'firstname givenname forename fname namefirst',
  middleName: 'middlename',
  lastName: 'lastname surname familyname lname maidenname namelast',
  fullName:
    'fullname author recipient assignee cardholder holder contact customer manager artist director person employee',
  initials: 'initials',
  honorific: 'honorific salutation nameprefix honorificprefix',
  gender: 'gender sex',
  age: 'age',
  birthDate: 'birthdate dateofbirth dob birthday born birth',
  username:
    'username login handle twitter github instagram nickname nick screenname user owner creator by maintainer loginname',
  email: 'email emailaddress mail mailaddress replyto cc bcc',
  phone:
    'phone phonenumber phoneno telephone telephonenumber tel mobile mobilenumber cellphone fax faxnumber msisdn contactnumber',
  password: 'password passwd pwd passphrase passwordconfirm passwordconfirmation',
  jobTitle: 'jobtitle occupation profession designation jobposition',
  department: 'department dept team division businessunit',
  role: 'role',
  company:
    'company organization organisation org employer vendor supplier manufacturer publisher merchant business affiliation',
  brand: 'brand',
  industry: 'industry sector',

  address: 'fulladdress formattedaddress postaladdress',
  street: 'street streetaddress streetname addressline address1 addressline1 line1 street1 addr1',
  addressLine2: 'address2 addressline2 line2 street2 addr2 apartment apt secondaryaddress extendedaddress',
  houseNumber: 'housenumber streetnumber buildingnumber houseno',
  suburb: 'suburb neighborhood neighbourhood district borough',
  city: 'city town locality hometown municipality birthplace placeofbirth',
  state: 'province county prefecture stateprovince stateorprovince',
  stateCode: 'statecode provincecode stateabbr stateabbreviation',
  postcode: 'postcode postalcode zipcode zip postal',
  country: 'country nationality countryoforigin',
  countryCode: 'countrycode countryiso countryisocode countrycode2 countrycode3 iso2 iso3 alpha2 alpha3',
  latitude: 'latitude lat',
  longitude: 'longitude lng lon',
  coordinates: 'coordinates coordinate coords coord latlng latlon',
  timeZone: 'timezone tz timezoneid',
  locale: 'locale culture',
  language: 'language lang languagecode',

  domain: 'domain host hostname fqdn server',
  url: 'url uri href link website homepage site endpoint webhook referrer referer permalink blog origin linkedin connectionstring dsn documentation',
  avatar: 'avatar avatarurl gravatar profilepicture profileimage profilephoto profileimageurl',
  image:
    'image imageurl img photo photourl picture pictureurl thumbnail thumbnailurl logo logourl iconurl banner cover coverurl',
  ipAddress: 'ip ipaddress ipaddr ipv4 ipv6 ipv4address ipv6address remoteaddr remoteaddress gateway',
  subnet: 'cidr cidrblock subnet',
  macAddress: 'mac macaddress',
  port: 'port portnumber',
  protocol: 'protocol scheme',
  httpMethod: 'httpmethod requestmethod verb',
  httpStatus: 'statuscode httpstatus httpcode responsecode',
  userAgent: 'useragent',

  productName: 'product',
  category: 'category genre topic',
  sku: 'sku productcode itemcode partnumber',
  reference: 'ordernumber orderno invoicenumber invoiceno reference referencenumber trackingnumber serialnumber serial',
  barcode: 'barcode ean gtin isbn',
  price: 'price amount cost balance msrp',
  subtotal: 'subtotal',
  total: 'totalprice totalamount totalcost grandtotal ordertotal linetotal amounttotal',
  tax: 'tax vat taxamount taxtotal totaltax',
  fee: 'fee shipping shippingcost shippingprice shippingamount shippingtotal tip surcharge',
  discount: 'discount discountamount discounttotal',
  salary: 'salary income budget revenue',
  currency: 'currency currencycode',
  paymentMethod: 'paymentmethod paymenttype',
  cardNumber: 'cardnumber creditcard creditcardnumber',
  cardBrand: 'cardbrand cardtype',
  cardEnding: 'last4 lastfour last4digits',
  carrier: 'carrier courier',
  accountNumber: 'accountnumber accountno',
  iban: 'iban',

  count:
    'count views likes comments followers following votes stock inventory hits downloads forks watchers employees points issues',
  quantity:
    'quantity qty retries attempts replicas instances threads workers seats guests adults nights rooms cpus cores concurrency depth level dependents children bedrooms bathrooms',
  limit: 'limit pagesize perpage batchsize capacity connections',
  position: 'position index rank page pagenumber order sortorder step offset revision generation floor',
  rating: 'rating stars',
  percentage: 'percent percentage pct progress score utilization',
  ratio: 'ratio rate probability opacity confidence fraction',
  duration:
    'duration timeout interval delay ttl period latency elapsed expiresin ms millis milliseconds seconds secs sec minutes hours days',
  dimension: 'width height length distance radius',
  weight: 'weight kg mass',
  size: 'size bytes filesize contentlength memory',
  factor: 'factor multiplier scale',
  temperature: 'temperature',
  year: 'year',
  month: 'month',
  day: 'day dayofmonth',
  hour: 'hour',

  name: 'label',
  title: 'subject headline heading',
  description:
    'description desc summary excerpt abstract details bio biography about overview caption tagline subtitle help helptext',
  body: 'body content text html markdown',
  comment: 'comment message msg feedback review error warning',
  note: 'note notes remark remarks reason instructions memo',
  slug: 'slug',
  tag: 'tag keyword hashtag interest',
  status: 'status phase stage',
  priority: 'priority severity urgency',
  type: 'type kind mode tier plan variant strategy policy',
  source: 'leadsource utmsource channel',
  term: '',
  colour: 'color colour colorcode colourcode hexcolor colorhex',

  id: 'id uuid guid uid identifier objectid pk',
  token: 'token secret apikey accesskey secretkey privatekey publickey licensekey nonce salt signature cursor',
  hash: 'hash gravatarid checksum digest sha sha1 sha256 md5 etag fingerprint commit commitid',
  identifier:
    'key namespace bucket database db table queue cluster service repo repository package module app alias subdomain prefix project tenant plugin pool volume resource component',
  version: 'version semver release',
  fileName: 'filename file attachment basename originalname',
  fileExtension: 'extension ext',
  filePath: 'filepath',
  directory: 'directory dir folder dirname cwd workdir',
  urlPath: 'pathname route urlpath basepath',
  mimeType: 'mimetype mime contenttype mediatype',
  format: 'format',
  glob: 'glob include exclude ignore',
  encoding: 'encoding charset',
  branch: 'branch',
  environment: 'environment env',
  platform: 'platform os operatingsystem',
  programmingLanguage: 'programminglanguage',
  cloudRegion: 'awsregion',
  license: 'license licence spdxid',
  logLevel: 'loglevel',
  command: 'command cmd script',
  cron: 'cron cronexpression schedule',

  createdAt: '',
  processedAt: '',
  shippedAt: '',
  completedAt: '',
  updatedAt: '',
  deletedAt: '',
  startsAt: '',
  endsAt: '',
  expiresAt: '',
  timestamp: '',
};

/** The name of a built-in generator. */
export type GeneratorName = keyof typeof FIELD_NAMES;

/** Words that say which moment a date is. */
export const MOMENT_WORDS = {
  birthDate: 'birth born dob birthday birthdate',
  createdAt: 'created creation create inserted added registered registration joined signup opened placed ordered order',
  processedAt:
    'published publication posted paid issued issue sent submitted approved confirmed verified processed accepted',
  shippedAt: 'shipped ship dispatched',
  completedAt: 'completed completion delivery delivered closed resolved merged finished received cancelled canceled',
  updatedAt:
    'updated update modified modification edited changed lastmodified seen login activity accessed synced pushed',
  deletedAt: 'deleted deletion removed archived',
  startsAt:
    'start starts started starting begin begins from since min earliest checkin departure effective hire hired first',
  endsAt: 'end ends ended ending finish stop to until till max latest checkout arrival termination',
  expiresAt: 'expires expiry expiration expire exp due deadline renewal renews next scheduled eta',
} satisfies Partial<Record<GeneratorName, string>>;

/** Nouns that say what an object is, and so what its `name`, `title` and `description` are like. */
export const SUBJECT_WORDS = {
  person:
    'user person customer author employee member contact owner profile student teacher patient client buyer seller ' +
    'recipient sender assignee reporter manager admin guest passenger driver lead staff friend child parent spouse ' +
    'maintainer contributor creator committer reviewer attendee candidate player actor holder subscriber speaker doctor',
  company:
    'company organization organisation org employer vendor supplier manufacturer publisher merchant business store shop account',
  product: 'product item line sku variant good merchandise listing',
  order: 'order invoice payment transaction purchase',
  place: 'address location billing shipping mailing delivery residence geo place origin destination office venue home',
  file: 'file attachment upload document asset image photo media',
  article: 'post article blog page story book chapter video episode news seo',
  task: 'task issue ticket bug todo pull pr milestone card',
  remark: 'comment review reply message feedback note',
  event: 'event meeting course session webinar lesson',
  software:
    'package app application service repo repository module plugin library container cluster database server config dependency metadata',
  request: 'request response header http route endpoint api webhook',
};

export type Subject = keyof typeof SUBJECT_WORDS;

/** Turns a table of words by key into a look-up by word. */
export function byWord<Key extends string>(table: Readonly<Record<Key, string>>): ReadonlyMap<string, Key> {
  const keys = new Map<string, Key>();
  for (const key of Object.keys(table) as Key[])
    for (const word of table[key].split(' ')) if (word) keys.set(word, key);
  return keys;
}
