// The names that `believable({ without })` takes. They are public, so add to them and never rename one. Generators
// that are switched off only as a group may be renamed freely.

// prettier-ignore
export const SINGLE_SWITCHES = [
  'firstName', 'middleName', 'lastName', 'fullName', 'initials', 'honorific', 'gender', 'age', 'birthDate',
  'username', 'email', 'phone', 'password', 'jobTitle', 'department', 'role', 'company', 'brand', 'industry',
  'address', 'street', 'addressLine2', 'houseNumber', 'suburb', 'city', 'state', 'stateCode', 'postcode', 'country',
  'countryCode', 'latitude', 'longitude', 'coordinates', 'timeZone', 'locale', 'language', 'domain', 'url', 'avatar',
  'image', 'ipAddress', 'subnet', 'macAddress', 'port', 'protocol', 'httpMethod', 'httpStatus', 'userAgent',
  'productName', 'category', 'sku', 'reference', 'barcode', 'price', 'subtotal', 'total', 'tax', 'fee', 'discount',
  'salary', 'currency', 'paymentMethod', 'cardNumber', 'cardBrand', 'cardEnding', 'carrier', 'accountNumber', 'iban',
  'count', 'quantity', 'limit', 'position', 'rating', 'percentage', 'ratio', 'duration', 'dimension', 'weight',
  'size', 'factor', 'temperature', 'year', 'month', 'day', 'hour', 'name', 'title', 'description', 'body', 'comment',
  'note', 'slug', 'tag', 'status', 'priority', 'type', 'source', 'term', 'colour', 'id', 'token', 'hash',
  'identifier', 'version', 'fileName', 'fileExtension', 'filePath', 'directory', 'urlPath', 'mimeType', 'format',
  'glob', 'encoding', 'branch', 'environment', 'platform', 'programmingLanguage', 'cloudRegion', 'license',
  'logLevel', 'command', 'cron', 'createdAt', 'processedAt', 'shippedAt', 'completedAt', 'updatedAt', 'deletedAt',
  'startsAt', 'endsAt', 'expiresAt', 'timestamp', 'placeholder',
] as const;

// prettier-ignore
export const GROUP_SWITCHES = [
  'access', 'animals', 'banking', 'billing', 'crypto', 'devices', 'education', 'employment', 'food', 'health', 'http',
  'languageModels', 'logistics', 'markets', 'media', 'operations', 'property', 'sport', 'travel', 'vehicles',
  'weather', 'described', 'example',
] as const;

/** A built-in generator, or a group of them. */
export type GeneratorName = (typeof SINGLE_SWITCHES)[number] | (typeof GROUP_SWITCHES)[number];
