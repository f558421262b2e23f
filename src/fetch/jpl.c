#include "fetch/jpl.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* Hundreds of comets are called PANSTARRS. */
enum { MOST_CHOICES_TOLD = 10 };

/* The key "sstr" searches, and "des" takes one designation exactly. */
static Text resource_of(const char *key, const char *value) {
    Text resource = {0};
    text_add(&resource, "ssd-api.jpl.nasa.gov/sbdb.api?%s=", key);
    client_add_encoded(&resource, value);
    text_add(&resource, "&full-prec=true&phys-par=true");
    return resource;
}

Text jpl_resource(const char *name) { return resource_of("sstr", name); }

/* It is "" if there is no such text. */
static const char *text_in(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

/* `answer` is the reply as JSON, or NULL if it is not JSON. The caller releases it. */
static bool ask(Download *download, const Text *resource, json_t **answer, Error *error) {
    bool ok = download_ask(download, resource->items, false, error);
    *answer = ok ? json_loadb(text_get(&download->body), (size_t)download->body.count, 0, NULL) : NULL;
    return ok;
}

/* A search for a comet that has split finds its pieces too, even by its exact designation. This picks that one from the
 * list, or gives NULL. The list has "2019 Y4" for C/2019 Y4. */
static const char *exact_choice(const json_t *list, const char *name) {
    const char *without_prefix = name[0] && name[1] == '/' ? name + 2 : name;
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *designation = text_in(json_array_get(list, i), "pdes");
        if (*designation && (text_same_name(designation, name) || text_same_name(designation, without_prefix)))
            return designation;
    }
    return NULL;
}

static bool offer_choices(const json_t *list, const char *name, Error *error) {
    int count = (int)json_array_size(list);
    error_set(error, STATUS_BAD_INPUT, "%s has %d that match \"%s\"; ask for one of them:", JPL, count, name);
    for (int i = 0; i < count && i < MOST_CHOICES_TOLD; i++) {
        const json_t *choice = json_array_get(list, (size_t)i);
        char designation[VALUE_SIZE], title[VALUE_SIZE];
        error_append(error, "%s \"%s\" for %s", i > 0 ? "," : "", download_quote(text_in(choice, "pdes"), designation),
                     download_quote(text_in(choice, "name"), title));
    }
    if (count > MOST_CHOICES_TOLD)
        error_append(error, ", and %d more", count - MOST_CHOICES_TOLD);
    return false;
}

/* A name that is not found gets a message with the status 200, and one that is malformed gets one with 400. */
static bool check_answer(int status, const json_t *answer, const char *name, const char *resource, Error *error) {
    const json_t *list = json_object_get(answer, "list");
    if ((status == HTTP_OK || status == HTTP_MULTIPLE_CHOICES) && json_array_size(list) > 0)
        return offer_choices(list, name, error);
    char message[VALUE_SIZE];
    download_quote(text_in(answer, "message"), message);
    bool is_about_name = status == HTTP_OK || status == HTTP_BAD_REQUEST || status == HTTP_NOT_FOUND;
    if (is_about_name && message[0] && !json_object_get(answer, "object"))
        return error_input(error, "%s has nothing for \"%s\" (it says: %s)", JPL, name, message);
    return status == HTTP_OK || client_refuse_status(resource, status, error);
}

/* The file is named for JPL's own designation, so that "Apophis" and "99942" renew the same one. */
static bool keep_body(const Download *download, const json_t *answer, Contents *contents, Error *error) {
    if (!download_check(download, JPL, SMALL_BODY_JSON, contents, error))
        return false;
    const char *designation = text_in(json_object_get(answer, "object"), "des");
    if (!*designation || strlen(designation) > LONGEST_STORED_TEXT)
        return error_system(error, "what came from %s was not kept: it gives no designation", JPL);
    char name[VALUE_SIZE];
    return download_keep(download, element_store_name("jpl-", designation, ".json", name), contents, error);
}

bool jpl_get(Download *download, const char *name, Contents *contents, Error *error) {
    json_t *answer;
    Text resource = jpl_resource(name);
    bool ok = ask(download, &resource, &answer, error);
    const char *designation = exact_choice(json_object_get(answer, "list"), name);
    if (designation) {
        free(resource.items);
        resource = resource_of("des", designation);
        json_decref(answer);
        ok = ask(download, &resource, &answer, error);
    }
    ok = ok && check_answer(download->reply.status, answer, name, resource.items, error) &&
         keep_body(download, answer, contents, error);
    json_decref(answer);
    free(resource.items);
    return ok;
}
