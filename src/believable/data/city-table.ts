/**
 * By country code: city, suburb, state, state code, postcode, latitude, longitude, and the time zone where it is not the
 * country's first. In a postcode `#` is a digit and `?` a letter.
 */
export const CITY_TABLE: Readonly<Record<string, string>> = {
  US: `Birmingham|Homewood|Alabama|AL|3520#|33.52|-86.81|America/Chicago
Anchorage|Spenard|Alaska|AK|9950#|61.19|-149.87|America/Anchorage
Phoenix|Arcadia|Arizona|AZ|8501#|33.45|-112.07|America/Phoenix
Little Rock|Hillcrest|Arkansas|AR|7220#|34.74|-92.31|America/Chicago
Los Angeles|Echo Park|California|CA|9002#|34.05|-118.24|America/Los_Angeles
San Francisco|Noe Valley|California|CA|9411#|37.76|-122.44|America/Los_Angeles
San Diego|North Park|California|CA|9210#|32.74|-117.13|America/Los_Angeles
Denver|Highland|Colorado|CO|8021#|39.74|-104.99|America/Denver
Hartford|West End|Connecticut|CT|0610#|41.76|-72.69
Wilmington|Trolley Square|Delaware|DE|1980#|39.75|-75.56
Washington|Georgetown|District of Columbia|DC|2000#|38.91|-77.04
Miami|Coconut Grove|Florida|FL|3313#|25.77|-80.23
Orlando|College Park|Florida|FL|3280#|28.54|-81.38
Atlanta|Buckhead|Georgia|GA|3031#|33.75|-84.39
Honolulu|Manoa|Hawaii|HI|9681#|21.32|-157.84|Pacific/Honolulu
Boise|North End|Idaho|ID|8370#|43.62|-116.2|America/Boise
Chicago|Logan Square|Illinois|IL|6061#|41.88|-87.67|America/Chicago
Indianapolis|Broad Ripple|Indiana|IN|4622#|39.77|-86.16|America/Indiana/Indianapolis
Des Moines|Beaverdale|Iowa|IA|5031#|41.59|-93.62|America/Chicago
Wichita|Riverside|Kansas|KS|6720#|37.69|-97.34|America/Chicago
Louisville|Germantown|Kentucky|KY|4020#|38.22|-85.74
New Orleans|Bywater|Louisiana|LA|7011#|29.95|-90.08|America/Chicago
Bangor|Fairmount|Maine|ME|04401|44.8|-68.78
Baltimore|Hampden|Maryland|MD|2121#|39.31|-76.61
Boston|Back Bay|Massachusetts|MA|0211#|42.34|-71.09
Detroit|Corktown|Michigan|MI|4820#|42.36|-83.08|America/Detroit
Minneapolis|Longfellow|Minnesota|MN|5540#|44.98|-93.27|America/Chicago
Jackson|Fondren|Mississippi|MS|3920#|32.3|-90.18|America/Chicago
St. Louis|Soulard|Missouri|MO|6311#|38.63|-90.24|America/Chicago
Billings|Heights|Montana|MT|5910#|45.78|-108.5|America/Denver
Omaha|Dundee|Nebraska|NE|6810#|41.26|-95.98|America/Chicago
Las Vegas|Summerlin|Nevada|NV|8910#|36.17|-115.14|America/Los_Angeles
Concord|Penacook|New Hampshire|NH|03301|43.21|-71.54
Newark|Ironbound|New Jersey|NJ|0710#|40.74|-74.18
Albuquerque|Nob Hill|New Mexico|NM|8710#|35.08|-106.65|America/Denver
New York|Harlem|New York|NY|100##|40.77|-73.97
Buffalo|Allentown|New York|NY|1420#|42.9|-78.85
Charlotte|Dilworth|North Carolina|NC|2820#|35.23|-80.84
Fargo|Hawthorne|North Dakota|ND|5810#|46.88|-96.82|America/Chicago
Columbus|Clintonville|Ohio|OH|4320#|39.96|-83
Tulsa|Brookside|Oklahoma|OK|7410#|36.13|-95.96|America/Chicago
Portland|Sellwood|Oregon|OR|9721#|45.52|-122.66|America/Los_Angeles
Philadelphia|Fishtown|Pennsylvania|PA|1912#|39.97|-75.17
Pittsburgh|Shadyside|Pennsylvania|PA|1521#|40.44|-79.98
Providence|Fox Point|Rhode Island|RI|0290#|41.82|-71.42
Charleston|West Ashley|South Carolina|SC|2940#|32.8|-79.97
Sioux Falls|All Saints|South Dakota|SD|5710#|43.54|-96.73|America/Chicago
Nashville|Green Hills|Tennessee|TN|3720#|36.16|-86.78|America/Chicago
Austin|Hyde Park|Texas|TX|7870#|30.27|-97.74|America/Chicago
Houston|Montrose|Texas|TX|770##|29.76|-95.37|America/Chicago
Dallas|Oak Lawn|Texas|TX|7520#|32.78|-96.8|America/Chicago
Salt Lake City|Sugar House|Utah|UT|8410#|40.76|-111.89|America/Denver
Burlington|Old North End|Vermont|VT|05401|44.48|-73.19
Richmond|Church Hill|Virginia|VA|2322#|37.54|-77.44
Seattle|Ballard|Washington|WA|9810#|47.61|-122.31|America/Los_Angeles
Morgantown|Suncrest|West Virginia|WV|26505|39.63|-79.96
Milwaukee|Bay View|Wisconsin|WI|5320#|43.04|-87.94|America/Chicago
Cheyenne|Sun Valley|Wyoming|WY|82001|41.14|-104.82|America/Denver`,
  GB: `London|Islington|England|ENG|N1 #??|51.52|-0.11
Manchester|Didsbury|England|ENG|M20 #??|53.46|-2.24
Bristol|Clifton|England|ENG|BS8 #??|51.45|-2.59
Leeds|Headingley|England|ENG|LS6 #??|53.8|-1.55
Edinburgh|Leith|Scotland|SCT|EH6 #??|55.95|-3.19
Glasgow|Partick|Scotland|SCT|G11 #??|55.86|-4.25
Cardiff|Roath|Wales|WLS|CF24 #??|51.49|-3.18`,
  CA: `Toronto|Leslieville|Ontario|ON|M4M #?#|43.68|-79.38
Ottawa|The Glebe|Ontario|ON|K1S #?#|45.4|-75.69
Montreal|Outremont|Quebec|QC|H2V #?#|45.51|-73.6
Vancouver|Kitsilano|British Columbia|BC|V6K #?#|49.25|-123.12|America/Vancouver
Calgary|Inglewood|Alberta|AB|T2G #?#|51.05|-114.07|America/Edmonton`,
  AU: `Sydney|Newtown|New South Wales|NSW|2042|-33.89|151.18
Melbourne|Fitzroy|Victoria|VIC|3065|-37.8|144.98|Australia/Melbourne
Brisbane|New Farm|Queensland|QLD|4005|-27.47|153.03|Australia/Brisbane
Perth|Subiaco|Western Australia|WA|6008|-31.95|115.84|Australia/Perth
Adelaide|Norwood|South Australia|SA|5067|-34.92|138.62|Australia/Adelaide`,
  NZ: `Auckland|Ponsonby|Auckland|AUK|1011|-36.87|174.75
Wellington|Te Aro|Wellington|WGN|6011|-41.29|174.77`,
  DE: `Berlin|Kreuzberg|Berlin|BE|1096#|52.51|13.4
Munich|Schwabing|Bavaria|BY|8080#|48.14|11.58
Hamburg|Altona|Hamburg|HH|2276#|53.55|9.97`,
  FR: `Paris|Montmartre|Île-de-France|IDF|7501#|48.86|2.35
Lyon|Croix-Rousse|Auvergne-Rhône-Alpes|ARA|69004|45.76|4.84`,
  NL: `Amsterdam|Jordaan|North Holland|NH|101# ??|52.37|4.89
Rotterdam|Kralingen|South Holland|ZH|306# ??|51.92|4.48`,
  ES: `Madrid|Chamberí|Madrid|MD|2801#|40.42|-3.7
Barcelona|Gràcia|Catalonia|CT|0801#|41.4|2.15`,
  IT: `Rome|Trastevere|Lazio|RM|0015#|41.9|12.49
Milan|Brera|Lombardy|MI|2012#|45.46|9.19`,
  SE: `Stockholm|Södermalm|Stockholm|AB|118 ##|59.33|18.06`,
  NO: `Oslo|Frogner|Oslo|03|026#|59.92|10.74
Bergen|Sandviken|Vestland|46|503#|60.39|5.33`,
  JP: `Tokyo|Shibuya|Tokyo|13|150-00##|35.68|139.72
Osaka|Namba|Osaka|27|542-00##|34.69|135.5`,
  IN: `Mumbai|Bandra|Maharashtra|MH|4000##|19.08|72.88
Bengaluru|Indiranagar|Karnataka|KA|5600##|12.97|77.59
New Delhi|Hauz Khas|Delhi|DL|1100##|28.61|77.21`,
  BR: `São Paulo|Pinheiros|São Paulo|SP|054##-###|-23.55|-46.65`,
};

/** Streets where they do not read as in English. `#` is the house number. */
export const STREET_TABLE: Readonly<Record<string, string>> = {
  DE: 'Hauptstraße #|Gartenweg #|Schillerstraße #|Lindenallee #|Bahnhofstraße #',
  FR: '# rue Victor Hugo|# avenue Jean Jaurès|# rue de la République|# boulevard Pasteur',
  NL: 'Kerkstraat #|Molenweg #|Prinsengracht #|Schoolstraat #',
  ES: 'Calle Mayor #|Avenida de la Paz #|Calle del Sol #|Paseo del Prado #',
  IT: 'Via Garibaldi #|Via Dante #|Corso Italia #|Via Mazzini #',
  SE: 'Storgatan #|Kungsgatan #|Ringvägen #',
  NO: 'Storgata #|Kirkeveien #|Parkveien #',
  JP: '#-2 Honcho|#-8 Sakuragaoka|#-5 Nakamachi',
  BR: 'Rua das Flores, #|Avenida Brasil, #|Rua Augusta, #',
};

/** The country that a language stands for when its locale names none, and what the language calls countries. */
export const HOME_TABLE =
  'de:DE:Deutschland de:AT:Österreich de:CH:Schweiz fr:FR:France fr:BE:Belgique fr:CH:Suisse fr:SN:Sénégal ' +
  'es:ES:España es:MX:México it:IT:Italia nl:NL:Nederland nl:BE:België pt:PT:Portugal pt:BR:Brasil sv:SE:Sverige ' +
  'nb:NO:Norge da:DK:Danmark fi:FI:Suomi pl:PL:Polska cs:CZ:Česko sk:SK:Slovensko sl:SI:Slovenija hr:HR:Hrvatska ' +
  'hu:HU:Magyarország ro:RO:România lv:LV:Latvija el:GR:Ελλάδα tr:TR:Türkiye ru:RU:Россия uk:UA:Україна ' +
  'ja:JP:日本 ko:KR:대한민국 zh:CN:中国 zh:TW:台灣 th:TH:ไทย he:IL:ישראל fa:IR:ایران ar:EG:مصر ur:PK:پاکستان ' +
  'vi:VN id:ID az:AZ hy:AM mk:MK ne:NP dv:MV cy:GB ku:IQ';
