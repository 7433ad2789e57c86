/** ISO 3166 codes, English name, a time zone, and the latitude and longitude of that zone's city (from the tz database). */
export const COUNTRY_TABLE: string = `AD|AND|Andorra|Europe/Andorra|42.5|1.5
AE|ARE|United Arab Emirates|Asia/Dubai|25.3|55.3
AF|AFG|Afghanistan|Asia/Kabul|34.5|69.2
AG|ATG|Antigua and Barbuda|America/Antigua|17.1|-61.8
AI|AIA|Anguilla|America/Anguilla|18.2|-63.1
AL|ALB|Albania|Europe/Tirane|41.3|19.8
AM|ARM|Armenia|Asia/Yerevan|40.2|44.5
AO|AGO|Angola|Africa/Luanda|-8.8|13.2
AQ|ATA|Antarctica|Antarctica/McMurdo|-77.8|166.6
AR|ARG|Argentina|America/Argentina/Buenos_Aires|-34.6|-58.5
AS|ASM|American Samoa|Pacific/Pago_Pago|-14.3|-170.7
AT|AUT|Austria|Europe/Vienna|48.2|16.3
AU|AUS|Australia|Australia/Sydney|-33.9|151.2
AW|ABW|Aruba|America/Aruba|12.5|-70.0
AX|ALA|Åland Islands|Europe/Mariehamn|60.1|19.9
AZ|AZE|Azerbaijan|Asia/Baku|40.4|49.9
BA|BIH|Bosnia and Herzegovina|Europe/Sarajevo|43.9|18.4
BB|BRB|Barbados|America/Barbados|13.1|-59.6
BD|BGD|Bangladesh|Asia/Dhaka|23.7|90.4
BE|BEL|Belgium|Europe/Brussels|50.8|4.3
BF|BFA|Burkina Faso|Africa/Ouagadougou|12.4|-1.5
BG|BGR|Bulgaria|Europe/Sofia|42.7|23.3
BH|BHR|Bahrain|Asia/Bahrain|26.4|50.6
BI|BDI|Burundi|Africa/Bujumbura|-3.4|29.4
BJ|BEN|Benin|Africa/Porto-Novo|6.5|2.6
BL|BLM|St. Barthélemy|America/St_Barthelemy|17.9|-62.9
BM|BMU|Bermuda|Atlantic/Bermuda|32.3|-64.8
BN|BRN|Brunei|Asia/Brunei|4.9|114.9
BO|BOL|Bolivia|America/La_Paz|-16.5|-68.2
BQ|BES|Caribbean Netherlands|America/Kralendijk|12.2|-68.3
BR|BRA|Brazil|America/Sao_Paulo|-23.5|-46.6
BS|BHS|Bahamas|America/Nassau|25.1|-77.3
BT|BTN|Bhutan|Asia/Thimphu|27.5|89.7
BW|BWA|Botswana|Africa/Gaborone|-24.6|25.9
BY|BLR|Belarus|Europe/Minsk|53.9|27.6
BZ|BLZ|Belize|America/Belize|17.5|-88.2
CA|CAN|Canada|America/Toronto|43.6|-79.4
CC|CCK|Cocos Islands|Indian/Cocos|-12.2|96.9
CD|COD|DR Congo|Africa/Kinshasa|-4.3|15.3
CF|CAF|Central African Republic|Africa/Bangui|4.4|18.6
CG|COG|Congo|Africa/Brazzaville|-4.3|15.3
CH|CHE|Switzerland|Europe/Zurich|47.4|8.5
CI|CIV|Côte d'Ivoire|Africa/Abidjan|5.3|-4.0
CK|COK|Cook Islands|Pacific/Rarotonga|-21.2|-159.8
CL|CHL|Chile|America/Santiago|-33.5|-70.7
CM|CMR|Cameroon|Africa/Douala|4.0|9.7
CN|CHN|China|Asia/Shanghai|31.2|121.5
CO|COL|Colombia|America/Bogota|4.6|-74.1
CR|CRI|Costa Rica|America/Costa_Rica|9.9|-84.1
CU|CUB|Cuba|America/Havana|23.1|-82.4
CV|CPV|Cape Verde|Atlantic/Cape_Verde|14.9|-23.5
CW|CUW|Curaçao|America/Curacao|12.2|-69.0
CX|CXR|Christmas Island|Indian/Christmas|-10.4|105.7
CY|CYP|Cyprus|Asia/Nicosia|35.2|33.4
CZ|CZE|Czechia|Europe/Prague|50.1|14.4
DE|DEU|Germany|Europe/Berlin|52.5|13.4
DJ|DJI|Djibouti|Africa/Djibouti|11.6|43.1
DK|DNK|Denmark|Europe/Copenhagen|55.7|12.6
DM|DMA|Dominica|America/Dominica|15.3|-61.4
DO|DOM|Dominican Republic|America/Santo_Domingo|18.5|-69.9
DZ|DZA|Algeria|Africa/Algiers|36.8|3.0
EC|ECU|Ecuador|America/Guayaquil|-2.2|-79.8
EE|EST|Estonia|Europe/Tallinn|59.4|24.8
EG|EGY|Egypt|Africa/Cairo|30.1|31.3
EH|ESH|Western Sahara|Africa/El_Aaiun|27.1|-13.2
ER|ERI|Eritrea|Africa/Asmara|15.3|38.9
ES|ESP|Spain|Europe/Madrid|40.4|-3.7
ET|ETH|Ethiopia|Africa/Addis_Ababa|9.0|38.7
FI|FIN|Finland|Europe/Helsinki|60.2|25.0
FJ|FJI|Fiji|Pacific/Fiji|-18.1|178.4
FK|FLK|Falkland Islands|Atlantic/Stanley|-51.7|-57.9
FM|FSM|Micronesia|Pacific/Pohnpei|7.0|158.2
FO|FRO|Faroe Islands|Atlantic/Faroe|62.0|-6.8
FR|FRA|France|Europe/Paris|48.9|2.3
GA|GAB|Gabon|Africa/Libreville|0.4|9.4
GB|GBR|United Kingdom|Europe/London|51.5|-0.1
GD|GRD|Grenada|America/Grenada|12.1|-61.8
GE|GEO|Georgia|Asia/Tbilisi|41.7|44.8
GF|GUF|French Guiana|America/Cayenne|4.9|-52.3
GG|GGY|Guernsey|Europe/Guernsey|49.5|-2.5
GH|GHA|Ghana|Africa/Accra|5.5|-0.2
GI|GIB|Gibraltar|Europe/Gibraltar|36.1|-5.3
GL|GRL|Greenland|America/Nuuk|64.2|-51.7
GM|GMB|Gambia|Africa/Banjul|13.5|-16.6
GN|GIN|Guinea|Africa/Conakry|9.5|-13.7
GP|GLP|Guadeloupe|America/Guadeloupe|16.2|-61.5
GQ|GNQ|Equatorial Guinea|Africa/Malabo|3.8|8.8
GR|GRC|Greece|Europe/Athens|38.0|23.7
GS|SGS|South Georgia and South Sandwich Islands|Atlantic/South_Georgia|-54.3|-36.5
GT|GTM|Guatemala|America/Guatemala|14.6|-90.5
GU|GUM|Guam|Pacific/Guam|13.5|144.8
GW|GNB|Guinea-Bissau|Africa/Bissau|11.8|-15.6
GY|GUY|Guyana|America/Guyana|6.8|-58.2
HK|HKG|Hong Kong|Asia/Hong_Kong|22.3|114.2
HN|HND|Honduras|America/Tegucigalpa|14.1|-87.2
HR|HRV|Croatia|Europe/Zagreb|45.8|16.0
HT|HTI|Haiti|America/Port-au-Prince|18.5|-72.3
HU|HUN|Hungary|Europe/Budapest|47.5|19.1
ID|IDN|Indonesia|Asia/Jakarta|-6.2|106.8
IE|IRL|Ireland|Europe/Dublin|53.3|-6.3
IL|ISR|Israel|Asia/Jerusalem|31.8|35.2
IM|IMN|Isle of Man|Europe/Isle_of_Man|54.1|-4.5
IN|IND|India|Asia/Kolkata|22.5|88.4
IO|IOT|British Indian Ocean Territory|Indian/Chagos|-7.3|72.4
IQ|IRQ|Iraq|Asia/Baghdad|33.4|44.4
IR|IRN|Iran|Asia/Tehran|35.7|51.4
IS|ISL|Iceland|Atlantic/Reykjavik|64.2|-21.9
IT|ITA|Italy|Europe/Rome|41.9|12.5
JE|JEY|Jersey|Europe/Jersey|49.2|-2.1
JM|JAM|Jamaica|America/Jamaica|18.0|-76.8
JO|JOR|Jordan|Asia/Amman|31.9|35.9
JP|JPN|Japan|Asia/Tokyo|35.6|139.7
KE|KEN|Kenya|Africa/Nairobi|-1.3|36.8
KG|KGZ|Kyrgyzstan|Asia/Bishkek|42.9|74.6
KH|KHM|Cambodia|Asia/Phnom_Penh|11.6|104.9
KI|KIR|Kiribati|Pacific/Tarawa|1.4|173.0
KM|COM|Comoros|Indian/Comoro|-11.7|43.3
KN|KNA|St. Kitts and Nevis|America/St_Kitts|17.3|-62.7
KP|PRK|North Korea|Asia/Pyongyang|39.0|125.8
KR|KOR|South Korea|Asia/Seoul|37.5|127.0
KW|KWT|Kuwait|Asia/Kuwait|29.3|48.0
KY|CYM|Cayman Islands|America/Cayman|19.3|-81.4
KZ|KAZ|Kazakhstan|Asia/Almaty|43.3|77.0
LA|LAO|Laos|Asia/Vientiane|18.0|102.6
LB|LBN|Lebanon|Asia/Beirut|33.9|35.5
LC|LCA|St. Lucia|America/St_Lucia|14.0|-61.0
LI|LIE|Liechtenstein|Europe/Vaduz|47.1|9.5
LK|LKA|Sri Lanka|Asia/Colombo|6.9|79.8
LR|LBR|Liberia|Africa/Monrovia|6.3|-10.8
LS|LSO|Lesotho|Africa/Maseru|-29.5|27.5
LT|LTU|Lithuania|Europe/Vilnius|54.7|25.3
LU|LUX|Luxembourg|Europe/Luxembourg|49.6|6.2
LV|LVA|Latvia|Europe/Riga|57.0|24.1
LY|LBY|Libya|Africa/Tripoli|32.9|13.2
MA|MAR|Morocco|Africa/Casablanca|33.6|-7.6
MC|MCO|Monaco|Europe/Monaco|43.7|7.4
MD|MDA|Moldova|Europe/Chisinau|47.0|28.8
ME|MNE|Montenegro|Europe/Podgorica|42.4|19.3
MF|MAF|St. Martin|America/Marigot|18.1|-63.1
MG|MDG|Madagascar|Indian/Antananarivo|-18.9|47.5
MH|MHL|Marshall Islands|Pacific/Majuro|7.2|171.2
MK|MKD|North Macedonia|Europe/Skopje|42.0|21.4
ML|MLI|Mali|Africa/Bamako|12.7|-8.0
MM|MMR|Myanmar|Asia/Yangon|16.8|96.2
MN|MNG|Mongolia|Asia/Ulaanbaatar|47.9|106.9
MO|MAC|Macao|Asia/Macau|22.2|113.5
MP|MNP|Northern Mariana Islands|Pacific/Saipan|15.2|145.8
MQ|MTQ|Martinique|America/Martinique|14.6|-61.1
MR|MRT|Mauritania|Africa/Nouakchott|18.1|-15.9
MS|MSR|Montserrat|America/Montserrat|16.7|-62.2
MT|MLT|Malta|Europe/Malta|35.9|14.5
MU|MUS|Mauritius|Indian/Mauritius|-20.2|57.5
MV|MDV|Maldives|Indian/Maldives|4.2|73.5
MW|MWI|Malawi|Africa/Blantyre|-15.8|35.0
MX|MEX|Mexico|America/Mexico_City|19.4|-99.2
MY|MYS|Malaysia|Asia/Kuala_Lumpur|3.2|101.7
MZ|MOZ|Mozambique|Africa/Maputo|-26.0|32.6
NA|NAM|Namibia|Africa/Windhoek|-22.6|17.1
NC|NCL|New Caledonia|Pacific/Noumea|-22.3|166.4
NE|NER|Niger|Africa/Niamey|13.5|2.1
NF|NFK|Norfolk Island|Pacific/Norfolk|-29.1|168.0
NG|NGA|Nigeria|Africa/Lagos|6.5|3.4
NI|NIC|Nicaragua|America/Managua|12.2|-86.3
NL|NLD|Netherlands|Europe/Amsterdam|52.4|4.9
NO|NOR|Norway|Europe/Oslo|59.9|10.8
NP|NPL|Nepal|Asia/Kathmandu|27.7|85.3
NR|NRU|Nauru|Pacific/Nauru|-0.5|166.9
NU|NIU|Niue|Pacific/Niue|-19.0|-169.9
NZ|NZL|New Zealand|Pacific/Auckland|-36.9|174.8
OM|OMN|Oman|Asia/Muscat|23.6|58.6
PA|PAN|Panama|America/Panama|9.0|-79.5
PE|PER|Peru|America/Lima|-12.1|-77.0
PF|PYF|French Polynesia|Pacific/Tahiti|-17.5|-149.6
PG|PNG|Papua New Guinea|Pacific/Port_Moresby|-9.5|147.2
PH|PHL|Philippines|Asia/Manila|14.6|121.0
PK|PAK|Pakistan|Asia/Karachi|24.9|67.0
PL|POL|Poland|Europe/Warsaw|52.3|21.0
PM|SPM|St. Pierre and Miquelon|America/Miquelon|47.0|-56.3
PN|PCN|Pitcairn Islands|Pacific/Pitcairn|-25.1|-130.1
PR|PRI|Puerto Rico|America/Puerto_Rico|18.5|-66.1
PS|PSE|Palestine|Asia/Gaza|31.5|34.5
PT|PRT|Portugal|Europe/Lisbon|38.7|-9.1
PW|PLW|Palau|Pacific/Palau|7.3|134.5
PY|PRY|Paraguay|America/Asuncion|-25.3|-57.7
QA|QAT|Qatar|Asia/Qatar|25.3|51.5
RE|REU|Réunion|Indian/Reunion|-20.9|55.5
RO|ROU|Romania|Europe/Bucharest|44.4|26.1
RS|SRB|Serbia|Europe/Belgrade|44.8|20.5
RU|RUS|Russia|Europe/Moscow|55.8|37.6
RW|RWA|Rwanda|Africa/Kigali|-1.9|30.1
SA|SAU|Saudi Arabia|Asia/Riyadh|24.6|46.7
SB|SLB|Solomon Islands|Pacific/Guadalcanal|-9.5|160.2
SC|SYC|Seychelles|Indian/Mahe|-4.7|55.5
SD|SDN|Sudan|Africa/Khartoum|15.6|32.5
SE|SWE|Sweden|Europe/Stockholm|59.3|18.1
SG|SGP|Singapore|Asia/Singapore|1.3|103.8
SH|SHN|St. Helena|Atlantic/St_Helena|-15.9|-5.7
SI|SVN|Slovenia|Europe/Ljubljana|46.0|14.5
SJ|SJM|Svalbard and Jan Mayen|Arctic/Longyearbyen|78.0|16.0
SK|SVK|Slovakia|Europe/Bratislava|48.1|17.1
SL|SLE|Sierra Leone|Africa/Freetown|8.5|-13.3
SM|SMR|San Marino|Europe/San_Marino|43.9|12.5
SN|SEN|Senegal|Africa/Dakar|14.7|-17.4
SO|SOM|Somalia|Africa/Mogadishu|2.1|45.4
SR|SUR|Suriname|America/Paramaribo|5.8|-55.2
SS|SSD|South Sudan|Africa/Juba|4.8|31.6
ST|STP|São Tomé and Príncipe|Africa/Sao_Tome|0.3|6.7
SV|SLV|El Salvador|America/El_Salvador|13.7|-89.2
SX|SXM|Sint Maarten|America/Lower_Princes|18.1|-63.0
SY|SYR|Syria|Asia/Damascus|33.5|36.3
SZ|SWZ|Eswatini|Africa/Mbabane|-26.3|31.1
TC|TCA|Turks and Caicos Islands|America/Grand_Turk|21.5|-71.1
TD|TCD|Chad|Africa/Ndjamena|12.1|15.1
TF|ATF|French Southern Territories|Indian/Kerguelen|-49.4|70.2
TG|TGO|Togo|Africa/Lome|6.1|1.2
TH|THA|Thailand|Asia/Bangkok|13.8|100.5
TJ|TJK|Tajikistan|Asia/Dushanbe|38.6|68.8
TK|TKL|Tokelau|Pacific/Fakaofo|-9.4|-171.2
TL|TLS|Timor-Leste|Asia/Dili|-8.6|125.6
TM|TKM|Turkmenistan|Asia/Ashgabat|38.0|58.4
TN|TUN|Tunisia|Africa/Tunis|36.8|10.2
TO|TON|Tonga|Pacific/Tongatapu|-21.1|-175.2
TR|TUR|Türkiye|Europe/Istanbul|41.0|29.0
TT|TTO|Trinidad and Tobago|America/Port_of_Spain|10.7|-61.5
TV|TUV|Tuvalu|Pacific/Funafuti|-8.5|179.2
TW|TWN|Taiwan|Asia/Taipei|25.1|121.5
TZ|TZA|Tanzania|Africa/Dar_es_Salaam|-6.8|39.3
UA|UKR|Ukraine|Europe/Kyiv|50.4|30.5
UG|UGA|Uganda|Africa/Kampala|0.3|32.4
UM|UMI|U.S. Outlying Islands|Pacific/Midway|28.2|-177.4
US|USA|United States|America/New_York|40.7|-74.0
UY|URY|Uruguay|America/Montevideo|-34.9|-56.2
UZ|UZB|Uzbekistan|Asia/Tashkent|41.3|69.3
VA|VAT|Vatican City|Europe/Vatican|41.9|12.4
VC|VCT|St. Vincent and Grenadines|America/St_Vincent|13.2|-61.2
VE|VEN|Venezuela|America/Caracas|10.5|-66.9
VG|VGB|British Virgin Islands|America/Tortola|18.4|-64.6
VI|VIR|U.S. Virgin Islands|America/St_Thomas|18.4|-64.9
VN|VNM|Vietnam|Asia/Ho_Chi_Minh|10.8|106.7
VU|VUT|Vanuatu|Pacific/Efate|-17.7|168.4
WF|WLF|Wallis and Futuna|Pacific/Wallis|-13.3|-176.2
WS|WSM|Samoa|Pacific/Apia|-13.8|-171.7
YE|YEM|Yemen|Asia/Aden|12.8|45.2
YT|MYT|Mayotte|Indian/Mayotte|-12.8|45.2
ZA|ZAF|South Africa|Africa/Johannesburg|-26.3|28.0
ZM|ZMB|Zambia|Africa/Lusaka|-15.4|28.3
ZW|ZWE|Zimbabwe|Africa/Harare|-17.8|31.1`;
