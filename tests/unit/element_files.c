/* Reading files of orbital elements, merging them, and finding things by name. The orbits are made up. */
#include "support.h"

#include "base/file.h"
#include "base/path.h"
#include "elements/naming.h"
#include "elements/reader.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define ISS_1 "1 25544U 98067A   24100.25000000  .00010000  00000+0  12345-3 0  9992"
#define ISS_2 "2 25544  51.6000 120.2500 0012345  45.5000 300.7500 15.50000000 12349"
#define ISS_TLE "ISS (ZARYA)\n" ISS_1 "\n" ISS_2 "\n"
#define LANTERN_TLE                                                                                                    \
    "0 LANTERN 2\n"                                                                                                    \
    "1 A5544U 25001BC  56366.50000000  .00010000  00000+0 -54321+1 0  9993\n"                                          \
    "2 A5544  51.6000 120.2500 0012345  45.5000 300.7500 15.50000000 12347\n"
#define HUBBLE_TLE                                                                                                     \
    "1 20580U          57001.00000000  .00010000  00000+0          0  9997\n"                                          \
    "2 20580  51.6000 120.2500 0012345  45.5000 300.7500 15.50000000 12344\n"

#define OMM_HEADER                                                                                                     \
    "OBJECT_NAME,OBJECT_ID,NORAD_CAT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,"  \
    "MEAN_ANOMALY,BSTAR"
#define OMM_ORBIT "15.5,.0012345,51.6,120.25,45.5,300.75,.12345E-3"
#define OMM_ROW(epoch) "ISS (ZARYA),1998-067A,25544," epoch "," OMM_ORBIT
#define OMM_OBJECT(more)                                                                                               \
    "{\"OBJECT_NAME\":\"ISS (ZARYA)\",\"OBJECT_ID\":\"1998-067A\",\"EPOCH\":\"2024-04-09T06:00:00.000000\","           \
    "\"MEAN_MOTION\":15.5,\"ECCENTRICITY\":\"0.00123450\",\"INCLINATION\":51.6,\"RA_OF_ASC_NODE\":\"120.2500\","       \
    "\"ARG_OF_PERICENTER\":45.5,\"MEAN_ANOMALY\":300.75,\"BSTAR\":1.2345e-4,\"NORAD_CAT_ID\":25544" more "}"

#define COMET(packed, epoch, magnitude, title)                                                                         \
    packed "  2030 03 15.2500  0.500000  1.000000   10.0000   20.0000   30.0000  " epoch "  " magnitude                \
           "  4.0  " title "\n"
#define ASTEROID_ORBIT "  0.15 K2555  90.00000   10.00000   20.00000   30.00000  0.2500000  0.12320096   4.0000000"
#define ASTEROID(packed) packed " 10.50" ASTEROID_ORBIT "\n"
#define NAMED_ASTEROID(packed, title)                                                                                  \
    packed " 10.50" ASTEROID_ORBIT "                                                               " title "\n"

#define JPL_FIELDS "\"fields\":[\"full_name\",\"epoch_mjd\",\"e\",\"q\",\"i\",\"om\",\"w\",\"tp\",\"H\",\"diameter\"]"
#define JPL_ROW(title) "[\"" title "\",60000,\".5\",\"1.5\",\"10\",\"20\",\"30\",\"2460100.75\",null,\"4.5\"]"
#define JPL_TABLE(rows) "{" JPL_FIELDS ",\"data\":[" rows "]}"

typedef struct {
    Catalogue catalogue;
    FileReport report;
    Error error;
} Loaded;

static bool try_bytes(Loaded *loaded, const void *bytes, size_t size, ElementsSource source) {
    assert_true(file_write("elements", bytes, size, &loaded->error));
    return reader_add_file(&loaded->catalogue, "elements", source, &loaded->report, &loaded->error);
}

static void add_text(Loaded *loaded, const char *text, ElementsSource source) {
    if (!try_bytes(loaded, text, strlen(text), source))
        fail_msg("%s", loaded->error.message);
    assert_true(reader_knows_file("elements"));
}

static Loaded read_text(const char *text, int bad_rows) {
    Loaded loaded = {0};
    add_text(&loaded, text, SOURCE_OWN);
    if (loaded.report.bad_rows != bad_rows)
        fail_msg("%d bad rows: %s", loaded.report.bad_rows, loaded.report.complaints[0]);
    catalogue_finish(&loaded.catalogue);
    return loaded;
}

static void add_shipped(Loaded *loaded) {
    const char *const names[] = {"comets", "asteroids"};
    for (int i = 0; i < COUNT(names); i++) {
        char path[PATH_SIZE];
        path_shipped(path, "assets/elements/%s.json", names[i]);
        assert_true(reader_add_file(&loaded->catalogue, path, SOURCE_SHIPPED, &loaded->report, &loaded->error));
        assert_int_equal(loaded->report.bad_rows, 0);
    }
}

static void assert_says(const char *message, const char *words) {
    if (!strstr(message, words))
        fail_msg("\"%s\" does not say \"%s\"", message, words);
}

static void assert_bytes_refused(const void *bytes, size_t size, const char *words) {
    Loaded loaded = {0};
    assert_false(try_bytes(&loaded, bytes, size, SOURCE_OWN));
    assert_says(loaded.error.message, words);
    assert_int_equal(loaded.error.status, STATUS_BAD_INPUT);
    assert_int_equal(loaded.catalogue.orbiters.count + loaded.catalogue.mean.count, 0);
    assert_int_equal(loaded.catalogue.osculating.count, 0);
    catalogue_free(&loaded.catalogue);
}

static void assert_refused(const char *text, const char *words) { assert_bytes_refused(text, strlen(text), words); }

static const Orbiter *orbiter_named(const Catalogue *catalogue, const char *name) {
    int row = naming_find(catalogue, name).row;
    if (row == NO_ROW)
        fail_msg("nothing is named %s", name);
    return &catalogue->orbiters.items[row];
}

static OsculatingElements set_named(const Catalogue *catalogue, const char *name) {
    return catalogue->osculating.items[orbiter_named(catalogue, name)->first_set];
}

static void assert_titles(const Catalogue *catalogue, const char *expected) {
    Text titles = {0};
    for (int row = 0; row < catalogue->orbiters.count; row++)
        text_add(&titles, "%s%s", row ? "; " : "", catalogue_title(catalogue, row));
    assert_string_equal(text_get(&titles), expected);
    free(titles.items);
}

/* The numbers are python-sgp4's for ISS_TLE, and Skyfield's for its epoch in TT. */
static void assert_is_iss(const char *text) {
    Loaded loaded = read_text(text, 0);
    assert_titles(&loaded.catalogue, "ISS (ZARYA)");
    assert_int_equal(orbiter_named(&loaded.catalogue, "1998-067A")->number, 25544);
    MeanElements set = loaded.catalogue.mean.items[0];
    assert_near(set.epoch_utc, 8864.75, 1e-11);
    assert_near(set.epoch_days, 8864.750800741, 1e-9);
    assert_near(set.mean_motion, 15.5, 0);
    assert_near(set.eccentricity, 0.0012345, 1e-18);
    assert_near(set.inclination, 0.9005898940290741, 1e-15);
    assert_near(set.node, 2.0987584255231813, 1e-15);
    assert_near(set.perigee, 0.7941248096574199, 1e-15);
    assert_near(set.mean_anomaly, 5.249077725372946, 1e-14);
    assert_near(set.drag, 0.00012345, 1e-18);
    catalogue_free(&loaded.catalogue);
}

TEST(a_tle_is_read_in_each_of_its_forms) {
    assert_is_iss(ISS_TLE);
    assert_is_iss("\xEF\xBB\xBF# a remark\r\n0 ISS (ZARYA)   \r\n\r\n  " ISS_1 "\r\n" ISS_2);
    assert_is_iss("\"ISS (ZARYA)\";;\r\"" ISS_1 "\";;\r\"" ISS_2 "\";;\r");

    Loaded loaded = read_text(LANTERN_TLE HUBBLE_TLE, 0);
    assert_titles(&loaded.catalogue, "Hubble; LANTERN 2");
    assert_int_equal(orbiter_named(&loaded.catalogue, "2025-001BC")->number, 105544);
    const MeanElements *sets = loaded.catalogue.mean.items;
    assert_near(sets[0].epoch_utc, -15705.5, 0); /* 1957-01-01 */
    assert_near(sets[0].drag, 0, 0);
    assert_near(sets[1].epoch_utc, 20819, 0); /* noon of 2056-12-31 */
    assert_near(sets[1].drag, -5.4321, 1e-15);
    catalogue_free(&loaded.catalogue);
}

TEST(a_bad_tle_is_reported_with_its_line_and_the_rest_are_read) {
    Loaded loaded = read_text("WRONG SUM\n" ISS_1 "\n"
                              "2 25544  51.7000 120.2500 0012345  45.5000 300.7500 15.50000000 12349\n"
                              "NO SECOND LINE\n" ISS_1 "\n"
                              "NO LINES\n"
                              "OTHER THEORY\n"
                              "1 25544U 98067A   24100.25000000  .00010000  00000+0  12345-3 4  9996\n" ISS_2 "\n"
                              "CUT\n" ISS_1 "\n"
                              "2 25544  51.6000 120.2500 0012345  45.5000 300.7500 15.5\n" HUBBLE_TLE ISS_2,
                              6);
    assert_titles(&loaded.catalogue, "Hubble");
    assert_says(loaded.report.complaints[0], "elements:3: the checksum is 9, but the line's digits give 0");
    assert_says(loaded.report.complaints[1], "elements:5: line 1 of a TLE is not followed");
    assert_says(loaded.report.complaints[2], "elements:6: \"NO LINES\"");
    assert_says(loaded.report.complaints[3], "elements:8: the ephemeris type is 4, which is SGP4-XP");
    assert_says(loaded.report.complaints[4], "elements:12: the line has 56 columns");
    catalogue_free(&loaded.catalogue);
}

TEST(an_omm_reads_as_its_tle_does_however_it_was_saved) {
    assert_is_iss(OMM_HEADER "\n" OMM_ROW("2024-04-09T06:00:00.000000"));
    assert_is_iss("\"" OMM_HEADER "\"\r\n\"" OMM_ROW("2024-100T06:00:00Z") "\"\r\n");
    assert_is_iss("sep=;\nBSTAR;Epoch;Object name;OBJECT_ID;NORAD_CAT_ID;MEAN_MOTION;ECCENTRICITY;INCLINATION;COMMENT;"
                  "RA_OF_ASC_NODE;ARG_OF_PERICENTER;MEAN_ANOMALY\n;;;\n1,2345E-04;09.04.2024 06:00:00,000;ISS (ZARYA);"
                  "1998-067A;25.544;15,5;0,0012345;51,6;\"a; \"\"b\"\"\";120,25;45,5;300,75\n");
    assert_is_iss(OMM_HEADER "\n" OMM_ROW("2024-04-09T08:30:00+02:30"));
    assert_is_iss(OMM_HEADER "\n" OMM_ROW("9-Apr-24 6:00:00.0 AM"));
    assert_is_iss(OMM_HEADER "\n" OMM_ROW("45391.25000000"));
    assert_is_iss(OMM_OBJECT(""));
    assert_is_iss("[\n" OMM_OBJECT(",\"MEAN_ELEMENT_THEORY\":\"SGP4\",\"DECAY_DATE\":null") "\n]");
}

TEST(an_epoch_that_a_spreadsheet_has_spoilt_is_not_passed_over) {
    assert_refused(OMM_HEADER "\n" OMM_ROW("4/19/2024 6:00"),
                   "elements:2: EPOCH \"4/19/2024 6:00\" has lost its seconds");
    assert_refused(OMM_HEADER "\n" OMM_ROW("2024-04-09"), "has lost its seconds");
    assert_refused(OMM_HEADER "\n" OMM_ROW("45391.25"), "has lost its seconds");
    assert_refused(OMM_HEADER "\n" OMM_ROW("48:19.9"), "has lost its date");
    assert_refused(OMM_HEADER "\n" OMM_ROW("04/09/2024 06:00:00"), "its day or its month first");
    assert_refused(OMM_HEADER "\n" OMM_ROW("2023-02-29T06:00:00"), "a day that never was");

    Loaded loaded = read_text(OMM_HEADER "\n" OMM_ROW("4/19/2024 6:00:00 PM"), 0);
    assert_near(loaded.catalogue.mean.items[0].epoch_utc, 8875.25, 0);
    assert_says(loaded.report.warning, "elements:2: EPOCH has been rounded");
    catalogue_free(&loaded.catalogue);
}

TEST(a_bad_row_of_json_is_reported_with_its_line_and_the_rest_are_read) {
    Loaded loaded =
        read_text("[\n" OMM_OBJECT(
                      ",\n\"MEAN_ELEMENT_THEORY\":\"SGP4-XP\"") ",\n"
                                                                "{\"MEAN_MOTION\": NaN},\n" OMM_OBJECT(
                                                                    ",\"ECCENTRICITY\":1.5") ",\n" OMM_OBJECT("") "]",
                  3);
    assert_int_equal(loaded.report.satellites, 1);
    assert_says(loaded.report.complaints[0], "elements:2: MEAN_ELEMENT_THEORY is SGP4-XP");
    assert_says(loaded.report.complaints[1], "elements:4: it is not valid JSON");
    assert_says(loaded.report.complaints[2], "elements:5: the eccentricity is 1.5");
    catalogue_free(&loaded.catalogue);

    loaded = read_text(JPL_TABLE("\n[\"short\"],\n" JPL_ROW("7 Ir\\u00eds") ",\n[\"8 Far\",1e9,0,1,1,1,1,1,1,1]"), 2);
    assert_titles(&loaded.catalogue, "7 Ir\u00eds");
    assert_says(loaded.report.complaints[0], "elements:2: the row has 1 values");
    assert_says(loaded.report.complaints[1], "elements:4: the epoch's year");
    catalogue_free(&loaded.catalogue);
}

TEST(the_mpcs_comets_are_read) {
    Loaded loaded = read_text(COMET("    CK30A010", "20300401", " 6.5", "C/2030 A1 (Lantern)")
                                  COMET("0073P      b", "        ", "    ", "73P-B/Schwassmann-Wachmann")
                                      COMET("AK18W030", "20300401", "10.5", "A/2018 W3")
                                          COMET("    CK30A020", "20301301", " 6.5", "C/2030 A2 (Lantern)")
                                              COMET("0001I       ", "20300401", "23.0", "1I/`Oumuamua"),
                              1);
    assert_says(loaded.report.complaints[0], "elements:4: there is no day 2030-13-01");
    assert_titles(&loaded.catalogue, "1I/`Oumuamua; 73P-B/Schwassmann-Wachmann; C/2030 A1 (Lantern); A/2018 W3");
    OsculatingElements set = set_named(&loaded.catalogue, "Lantern");
    assert_near(set.perihelion_days, 11030.75, 0); /* these two by Skyfield */
    assert_near(set.epoch_days, 11047.5, 0);
    assert_near(set.perihelion_au, 0.5, 0);
    assert_near(set.eccentricity, 1, 0);
    assert_near(set.argument, PI / 18, 1e-15);
    assert_near(set.node, PI / 9, 1e-15);
    assert_near(set.inclination, PI / 6, 1e-15);
    assert_near(set.absolute_magnitude, 6.5, 0);
    assert_near(set.slope, 4, 0);
    set = set_named(&loaded.catalogue, "73P-B");
    assert_near(set.epoch_days, 11030.75, 0);
    assert_true(isnan(set.absolute_magnitude));
    assert_int_equal(orbiter_named(&loaded.catalogue, "'Oumuamua")->kind, KIND_COMET);
    catalogue_free(&loaded.catalogue);
}

/* The packed forms are examples from the MPC's description of them. */
TEST(the_mpcs_asteroids_are_read) {
    Loaded loaded = read_text(
        "A page of prose.\n\nDes'n     H     G   Epoch\n----------\n" NAMED_ASTEROID(
            "00002  ", "     (2) Pallas") "\n" ASTEROID("K07Tf8A") ASTEROID("J95X00A") ASTEROID("~AZaz  ")
            ASTEROID("a0017  ") ASTEROID("T1S3138") "00009   cut\n" ASTEROID("_OA004S") "05480        " ASTEROID_ORBIT,
        1);
    assert_says(loaded.report.complaints[0], "elements:12: the line ends at column 11");
    assert_titles(&loaded.catalogue,
                  "2 Pallas; (5480); (360017); (3140113); 2007 TA418; 1995 XA; 3138 T-1; 2024 AB631");
    OsculatingElements set = set_named(&loaded.catalogue, "Pallas");
    assert_near(set.epoch_days, 9255.5, 0); /* 2025-05-05 */
    assert_near(set.perihelion_au, 3, 0);
    assert_near(set.perihelion_days, 9255.5 - 2 * 365.2568983, 1e-6); /* a quarter of eight Gaussian years */
    assert_near(set.argument, PI / 18, 1e-15);
    assert_near(set.node, PI / 9, 1e-15);
    assert_near(set.inclination, PI / 6, 1e-15);
    assert_near(set.absolute_magnitude, 10.5, 0);
    assert_near(set.slope, 0.15, 1e-7);
    assert_true(isnan(set_named(&loaded.catalogue, "5480").absolute_magnitude));
    catalogue_free(&loaded.catalogue);
}

#define PAIR(name, value) "{\"name\":\"" name "\",\"value\":\"" value "\"}"

TEST(jpls_replies_are_read) {
    Loaded loaded =
        read_text(
            "{\"phys_par\":[" PAIR("M1", "11.5") "," PAIR("K1", "15.") "," PAIR(
                "diameter",
                "4.0") "],\"orbit\":{\"epoch\":"
                       "\"2460000.5\",\"elements\":[" PAIR("e", ".5") "," PAIR("q", "1.5") "," PAIR("i", "30") "," PAIR("om", "20") "," PAIR(
                           "w",
                           "10") "," PAIR("tp",
                                          "2460100.25") "],\"model_pars\":[" PAIR("A2",
                                                                                  "-3.E-11") "," PAIR("DT",
                                                                                                      "35") "," PAIR("N"
                                                                                                                     "M",
                                                                                                                     "2"
                                                                                                                     ".") "]},\"object\":{\"fullname\":\"900P/Lantern 3-B\"}}",
            0);
    assert_titles(&loaded.catalogue, "900P-B/Lantern 3");
    assert_near(loaded.catalogue.orbiters.items[0].diameter_km, 4, 0);
    OsculatingElements set = loaded.catalogue.osculating.items[0];
    assert_near(set.epoch_days, 8455.5, 0);
    assert_near(set.perihelion_days, 8555.25, 0);
    assert_near(set.node, PI / 9, 1e-15);
    assert_near(set.absolute_magnitude, 11.5, 0);
    assert_near(set.slope, 6, 0);
    Outgassing jets = loaded.catalogue.outgassing.items[set.outgassing];
    assert_near(jets.push[0], 0, 0);
    assert_near(jets.push[1], -3e-11, 0);
    assert_near(jets.delay_days, 35, 0);
    assert_near(jets.m, 2, 0);
    /* Marsden's constants make g(r) 1 at 1 au. */
    assert_near(jets.scale * pow(1 / jets.r0_au, -2.15) * pow(1 + pow(1 / jets.r0_au, jets.n), -jets.k), 1, 1e-6);
    catalogue_free(&loaded.catalogue);

    loaded = read_text(
        "{\"count\":2,\"data\":[" JPL_ROW("  5480 (1989 YK8)") "," JPL_ROW(" (2024 YR4)") "]," JPL_FIELDS "}", 0);
    assert_titles(&loaded.catalogue, "(5480) 1989 YK8; 2024 YR4");
    assert_near(set_named(&loaded.catalogue, "2024 YR4").epoch_days, 8455.5, 0);
    catalogue_free(&loaded.catalogue);
}

TEST(what_is_no_file_of_elements_is_refused_with_the_cause) {
    const char *const cases[][2] = {
        {" \n", "it is empty"},
        {"No GP data found\r\n", "it starts \"No GP data found\""},
        {"<!DOCTYPE html>\n<pre>\n" ISS_TLE, "a web page"},
        {"CCSDS_OMM_VERS = 2.0\n", "an OMM in KVN"},
        {"{\"message\":\"specified object was not found\"}", "the message \"specified object was not found\""},
        {"{\"code\":300,\"list\":[{\"name\":\"9P/Tempel 1\"},{\"name\":\"10P\"}]}", "match a name: 9P/Tempel 1, 10P"},
        {"{\"asset\":{}}", "neither an OMM nor"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        assert_refused(cases[i][0], cases[i][1]);
        assert_false(reader_knows_file("elements"));
    }
    assert_refused("[" OMM_OBJECT("") ",{\"EPOCH", "cut short");
    assert_refused(OMM_HEADER "\n", "no rows");
    assert_refused("EPOCH,MEAN_MOTION,ECCENTRICITY\n1,2,3\n", "no column INCLINATION");
    assert_refused("{\"fields\":[\"full_name\"],\"data\":[]}", "no field \"epoch\"");
}

/* Adds one member of a gzip file. */
static void add_gzipped(Text *out, const Text *text) {
    z_stream zlib = {.next_in = (Bytef *)text->items, .avail_in = (uInt)text->count};
    assert_int_equal(deflateInit2(&zlib, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY), Z_OK);
    zlib.avail_out = (uInt)deflateBound(&zlib, zlib.avail_in);
    ARRAY_RESERVE(*out, out->count + (int)zlib.avail_out);
    zlib.next_out = (Bytef *)out->items + out->count;
    assert_int_equal(deflate(&zlib, Z_FINISH), Z_STREAM_END);
    out->count += (int)zlib.total_out;
    deflateEnd(&zlib);
}

static void add_utf16(Text *out, const char *text) {
    for (uint32_t c = 0xFEFF; c; c = text_next(&text))
        text_add_bytes(out, (char[]){(char)(c & 0xFF), (char)(c >> 8)}, 2);
}

TEST(a_long_file_reads_the_same_gzipped_or_in_utf16) {
    enum { ROWS = 6000 };
    Text forms[4] = {0};
    text_add(&forms[0], OMM_HEADER "\r\n");
    for (int i = ROWS; i > 0; i--)
        text_add(&forms[0],
                 "\u00c5\u20ac\u00c5\u20ac\u00c5\u20ac\u00c5\u20ac %d,,%d,2024-04-09T06:00:00," OMM_ORBIT "\r\n", i, i);
    text_add(&forms[0], "the end");
    add_utf16(&forms[1], forms[0].items);
    add_gzipped(&forms[2], &forms[1]);
    add_gzipped(&forms[3], &(Text){forms[0].items, 1000, 0});
    add_gzipped(&forms[3], &(Text){forms[0].items + 1000, forms[0].count - 1000, 0});
    for (int form = 0; form < COUNT(forms); form++) {
        Loaded loaded = {0};
        assert_true(try_bytes(&loaded, forms[form].items, (size_t)forms[form].count, SOURCE_OWN));
        assert_says(loaded.report.complaints[0], "elements:6002: ");
        catalogue_finish(&loaded.catalogue);
        assert_int_equal(loaded.catalogue.orbiters.count, ROWS);
        for (int row = 0; row < ROWS; row++) {
            char title[NAME_SIZE];
            TEXT_SET(title, "\u00c5\u20ac\u00c5\u20ac\u00c5\u20ac\u00c5\u20ac %d", row + 1);
            assert_string_equal(catalogue_title(&loaded.catalogue, row), title);
        }
        catalogue_free(&loaded.catalogue);
    }
    assert_bytes_refused(forms[2].items, (size_t)forms[2].count - 100, "gzip data is cut short");
    forms[2].items[forms[2].count - 6] ^= 1;
    assert_bytes_refused(forms[2].items, (size_t)forms[2].count, "gzip data is damaged");
    for (int form = 0; form < COUNT(forms); form++)
        free(forms[form].items);
}

TEST(a_file_of_elements_has_limits) {
    Text text = {0}, gzipped = {0};
    text_add(&text, ISS_TLE);
    for (int i = 0; i < 2000000; i++)
        text_add_bytes(&text, "x\n", 2);
    assert_refused(text.items, "limit of 2 million rows");

    /* One remark, which inflates to a little over 512 MiB. */
    add_gzipped(&gzipped, &(Text){text.items, (int)strlen(ISS_TLE), 0});
    Text member = {0};
    memset(text.items, '#', 1 << 20);
    add_gzipped(&member, &(Text){text.items, 1 << 20, 0});
    for (int i = 0; i < 512; i++)
        text_add_bytes(&gzipped, member.items, (size_t)member.count);
    assert_bytes_refused(gzipped.items, (size_t)gzipped.count, "limit of 512 MiB, once it is unpacked");
    free(member.items);
    free(gzipped.items);
    free(text.items);
}

TEST(one_thing_from_several_files_is_one_row) {
    Loaded loaded = {0};
    add_text(
        &loaded,
        JPL_TABLE(JPL_ROW("73P/Schwassmann-Wachmann 3-B") "," JPL_ROW("73P/Schwassmann-Wachmann 3") "," JPL_ROW(
            "(A/2018 W3)") "," JPL_ROW("C/2019 Q4 (Borisov)") "," JPL_ROW("99942 Apophis (2004 MN4)") "," JPL_ROW("2 "
                                                                                                                  "Pall"
                                                                                                                  "as "
                                                                                                                  "(A80"
                                                                                                                  "2 "
                                                                                                                  "FA"
                                                                                                                  ")")),
        SOURCE_FETCHED);
    add_text(&loaded,
             COMET("0073P      b", "20300401", " 6.5", "73P-B/Schwassmann-Wachmann")
                 COMET("    AK18W030", "20300401", " 6.5", "A/2018 W3")
                     COMET("0002I       ", "20300401", " 6.5", "2I/Borisov"),
             SOURCE_FETCHED);
    add_text(&loaded, ASTEROID("K04M04N") ASTEROID("00002  "), SOURCE_OWN);
    add_text(&loaded, ISS_TLE, SOURCE_FETCHED);
    catalogue_finish(&loaded.catalogue);
    const Catalogue *catalogue = &loaded.catalogue;
    assert_titles(catalogue, "ISS (ZARYA); 2I/Borisov; 73P-B/Schwassmann-Wachmann; 73P/Schwassmann-Wachmann 3; "
                             "A/2018 W3; 2 Pallas; 99942 Apophis");
    assert_int_equal(catalogue_rows(catalogue, KIND_COMET).first, 1);
    assert_int_equal(catalogue_rows(catalogue, KIND_COMET).end, 5);
    const Orbiter *apophis = orbiter_named(catalogue, "2004 MN4");
    assert_int_equal(apophis->set_count, 2);
    assert_int_equal(apophis->source, SOURCE_OWN);
    assert_near(apophis->diameter_km, 4.5, 0);
    assert_near(set_named(catalogue, "Apophis").perihelion_au, 1.5, 0);
    assert_near(set_named(catalogue, "Apophis").absolute_magnitude, 10.5, 0); /* from the other set */
    catalogue_free(&loaded.catalogue);
}

TEST(the_set_with_the_nearest_epoch_is_used) {
    Loaded loaded =
        read_text(OMM_HEADER "\n" OMM_ROW("2024-04-19T06:00:00") "\n" OMM_ROW("2024-04-09T06:00:00") "\n" OMM_ROW(
                      "2024-04-11T06:00:00") "\n" OMM_ROW("2024-04-09T06:00:00"),
                  0);
    assert_int_equal(loaded.catalogue.orbiters.items[0].set_count, 3);
    const double cases[][2] = {
        {0, 8864.75}, {8865.7, 8864.75}, {8865.8, 8866.75}, {8870.7, 8866.75}, {8870.8, 8874.75}};
    for (int i = 0; i < COUNT(cases); i++)
        assert_near(loaded.catalogue.mean.items[catalogue_nearest_set(&loaded.catalogue, 0, cases[i][0])].epoch_utc,
                    cases[i][1], 0);
    catalogue_free(&loaded.catalogue);
}

TEST(a_users_own_set_displaces_the_shipped_one_and_a_fetched_one_joins_it) {
    Loaded loaded = {0};
    add_shipped(&loaded);
    add_text(&loaded, ASTEROID("00002  "), SOURCE_OWN);
    add_text(&loaded, ASTEROID("00003  "), SOURCE_FETCHED);
    catalogue_finish(&loaded.catalogue);
    assert_int_equal(orbiter_named(&loaded.catalogue, "Pallas")->set_count, 1);
    assert_near(set_named(&loaded.catalogue, "Pallas").perihelion_au, 3, 0);
    assert_int_equal(orbiter_named(&loaded.catalogue, "Juno")->set_count, 2);

    /* JPL gives this time of perihelion with the same solution. Its g(r) is the inverse square. */
    OsculatingElements apophis = set_named(&loaded.catalogue, "Apophis");
    assert_near(apophis.perihelion_days, 2461042.919201488 - 2451545, 1e-7);
    Outgassing heat = loaded.catalogue.outgassing.items[apophis.outgassing];
    assert_near(heat.scale * pow(2 / heat.r0_au, -heat.m) * pow(1 + pow(2 / heat.r0_au, heat.n), -heat.k), 0.25, 0);
    catalogue_free(&loaded.catalogue);
}

static Loaded read_many_names(void) {
    Loaded loaded = {0};
    add_shipped(&loaded);
    add_text(&loaded, ISS_TLE LANTERN_TLE HUBBLE_TLE, SOURCE_FETCHED);
    add_text(&loaded,
             OMM_HEADER "\nCSS (TIANHE),,48274,2024-04-09T06:00:00," OMM_ORBIT
                        "\nISS (NAUKA),,3,2024-04-09T06:00:00," OMM_ORBIT,
             SOURCE_FETCHED);
    add_text(&loaded,
             COMET("    CK30A010", "20300401", " 1.0", "C/2030 A1 (NEOWISE)")
                 COMET("    CK30A020", "20300401", " 9.0", "C/2030 A2 (Lamp)")
                     COMET("    CK30A030", "20300401", " 8.0", "C/2030 A3 (Lamp)")
                         COMET("0009P       ", "20300401", " 8.0", "9P/Tempel"),
             SOURCE_FETCHED);
    add_text(&loaded,
             NAMED_ASTEROID("02069  ", "  (2069) Hubble") NAMED_ASTEROID("02688  ", "  (2688) Halley")
                 ASTEROID("K24Y04R"),
             SOURCE_FETCHED);
    catalogue_finish(&loaded.catalogue);
    return loaded;
}

TEST(satellites_comets_and_asteroids_are_found_by_any_of_their_names) {
    const char *const cases[][8] = {
        {"ISS (ZARYA)", "iss", "25544", "the space station", "International Space Station", "Zarya", "1998-067A"},
        {"CSS (TIANHE)", "Tiangong", "CSS", "satellite 48274"},
        {"Hubble", "HST", "20580"},
        {"LANTERN 2", "A5544", "105544", "lantern-2"},
        {"ISS (NAUKA)", "3", "00003"},
        {"C/2020 F3 (NEOWISE)", "C/2020 F3", "2020 F3", "c/2020f3", "NEOWISE", "comet Neowise"},
        {"1P/Halley", "1P", "Halley", "Halley's Comet", "Halley\u2019s comet", "comet 1"},
        {"C/1995 O1 (Hale-Bopp)", "Hale-Bopp", "hale bopp", "Hale\u2013Bopp"},
        {"C/2030 A3 (Lamp)", "Lamp"},
        {"9P/Tempel", "9P/Tempel 1"},
        {"2 Pallas", "(2) Pallas", "Pallas", "2", "asteroid 2", "2 Pallas (A802 FA)"},
        {"3 Juno", "asteroid 3", "(3)"},
        {"99942 Apophis", "2004 MN4", "2004mn4"},
        {"2069 Hubble", "asteroid Hubble"},
    };
    Loaded loaded = read_many_names();
    const Catalogue *catalogue = &loaded.catalogue;
    for (int i = 0; i < COUNT(cases); i++)
        for (const char *const *name = cases[i]; *name; name++)
            assert_string_equal(catalogue->texts.items + orbiter_named(catalogue, *name)->title, cases[i][0]);
    const char *const nothing[] = {"", "()", "comet", "3 Pallas", "comet Pallas", "1P/Encke", "Pall", "99999999999"};
    for (int i = 0; i < COUNT(nothing); i++)
        assert_int_equal(naming_find(catalogue, nothing[i]).row, NO_ROW);
    assert_int_equal(naming_find(catalogue, "NEOWISE").rivals, 1);
    assert_int_equal(naming_find(catalogue, "Pallas").rivals, 0);

    char text[NAME_SIZE];
    for (int row = 0; row < catalogue->orbiters.count; row++) {
        assert_int_equal(naming_find(catalogue, catalogue_title(catalogue, row)).row, row);
        NameMatch match = naming_find(catalogue, naming_exact(catalogue, row, text));
        assert_true(match.row == row && match.rivals == 0 && match.has_kind_word);
    }
    assert_string_equal(naming_short(catalogue, naming_find(catalogue, "48274").row, text), "Tiangong");
    assert_string_equal(naming_short(catalogue, naming_find(catalogue, "2020 F3").row, text), "NEOWISE");
    catalogue_free(&loaded.catalogue);
}

TEST(a_name_says_which_kind_it_means_even_with_no_elements) {
    const struct {
        const char *text;
        Kind meant;
    } cases[] = {{"ISS", KIND_SATELLITE},     {"25544", KIND_SATELLITE},          {"1998-067A", KIND_SATELLITE},
                 {"67P", KIND_COMET},         {"C/2023 A3", KIND_COMET},          {"Encke's Comet", KIND_COMET},
                 {"2024 YR4", KIND_ASTEROID}, {"asteroid Psyche", KIND_ASTEROID}, {"61 Cygni", KIND_NONE},
                 {"Psyche", KIND_NONE}};
    Catalogue empty = {0};
    catalogue_finish(&empty);
    for (int i = 0; i < COUNT(cases); i++) {
        NameMatch match = naming_find(&empty, cases[i].text);
        assert_int_equal(match.row, NO_ROW);
        assert_int_equal(match.meant, cases[i].meant);
    }
    catalogue_free(&empty);
}

TEST(the_start_of_a_name_or_a_slip_in_it_suggests_the_likeliest) {
    const char *const cases[][4] = {{"h", "Hubble", "C/1995 O1 (Hale-Bopp)", "1P/Halley"},
                                    {"asteroid h", "6 Hebe", "2069 Hubble", "2688 Halley"},
                                    {"2 pal", "2 Pallas"},
                                    {"tiang", "CSS (TIANHE)"},
                                    {"zz"}};
    Loaded loaded = read_many_names();
    for (int i = 0; i < COUNT(cases); i++) {
        int rows[3], count = naming_starting(&loaded.catalogue, cases[i][0], rows, COUNT(rows));
        for (int j = 0; j < COUNT(rows); j++)
            assert_string_equal(j < count ? catalogue_title(&loaded.catalogue, rows[j]) : "",
                                cases[i][j + 1] ? cases[i][j + 1] : "");
    }
    Nearest nearest = {.given = "comet Haley"};
    naming_offer_guess(&loaded.catalogue, &nearest);
    assert_string_equal(nearest.best, "comet Halley");
    catalogue_free(&loaded.catalogue);
}
