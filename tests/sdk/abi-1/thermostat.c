/* A device DTM for a made-up thermostat, in plain C against the ABI alone. A call that needs the device
 * becomes a job, which `resume` moves on by one reply at a time.
 *
 * To need no library, it picks what it wants out of the frame's documents as text. With more than a few
 * parameters, use a JSON parser. */
#include <dtm/channel.h>
#include <dtm/parameters.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MANIFEST                                                                                              \
    "{\"vendor\": \"Example\", \"version\": \"1.0\", \"description\": \"The TC-20 thermostat\", \"types\": [" \
    "{\"id\": \"tc-20\", \"kind\": \"device\", \"identifications\": ["                                        \
    "{\"level\": \"specificSupport\", \"vendor_id\": 65535, \"product_code\": 120}]}]}"

#define TENTHS "\"units\": \"degC\", \"kind\": \"signed\", \"width\": 16, \"scaling\": {\"precision\": 1}"
#define PARAMETERS                                                             \
    "{\"parameters\": [{\"id\": \"setpoint\", \"name\": \"Setpoint\", " TENTHS \
    ", \"minimum\": -200, \"maximum\": 900, \"default\": 200}, "               \
    "{\"id\": \"temperature\", \"name\": \"Temperature\", " TENTHS             \
    ", \"access\": \"read-only\", \"role\": \"monitor\"}]}"

enum { PARAMETER_COUNT = 2, GET_ATTRIBUTE_SINGLE = 0x0E, SET_ATTRIBUTE_SINGLE = 0x10, SHORT_TEXT = 256 };

/* The attributes 1 and 2 of class 0x64. */
static const char* const quoted_ids[PARAMETER_COUNT] = {"\"setpoint\"", "\"temperature\""};

typedef struct job {
    struct job* next;
    dtm_call_id call;
    dtm_wait_id wait;
    uint8_t service;
    int parameter;               /* The one that is being asked for. */
    int wanted[PARAMETER_COUNT]; /* Of a read. */
    char values[SHORT_TEXT];     /* Its answer so far. */
    char errors[SHORT_TEXT];
} job;

typedef struct thermostat {
    dtm_instance instance;
    const dtm_host* host;
    char address[SHORT_TEXT];
    dtm_wait_id last_wait;
    job* jobs;
} thermostat;

static dtm_text text_of(const char* text) {
    const dtm_text view = {text, strlen(text)};
    return view;
}

static int is_text(dtm_text text, const char* other) {
    return text.size == strlen(other) && memcmp(text.data, other, text.size) == 0;
}

/* Whether the document has `word`. If so, `rest` gets the start of what follows it. */
static int find(dtm_text document, const char* word, char rest[SHORT_TEXT]) {
    const size_t size = strlen(word);
    for (size_t end = size; end <= document.size; ++end) {
        if (memcmp(document.data + end - size, word, size) != 0) continue;
        snprintf(rest, SHORT_TEXT, "%.*s", (int)(document.size - end), document.data + end);
        return 1;
    }
    return 0;
}

static void complete(const thermostat* self, dtm_call_id call, dtm_status status, const char* text) {
    dtm_result result = {.struct_size = sizeof result, .status = status};
    *(status == DTM_OK ? &result.document : &result.reason) = text_of(text);
    self->host->complete(self->host, call, &result);
}

/* Gives the id of its call, which the caller must then complete. */
static dtm_call_id end_job(thermostat* self, job* ended) {
    const dtm_call_id call = ended->call;
    job** link = &self->jobs;
    while (*link != ended) link = &(*link)->next;
    *link = ended->next;
    free(ended);
    return call;
}

static job* begin_job(thermostat* self, dtm_call_id call, uint8_t service) {
    job* begun = malloc(sizeof *begun);
    if (!begun) {
        complete(self, call, DTM_FAILED, "It is out of memory.");
        return NULL;
    }
    *begun = (job){.next = self->jobs, .call = call, .service = service};
    return self->jobs = begun;
}

static void ask_device(thermostat* self, job* asking, uint16_t value) {
    const dtm_parent_channel* parent = self->host->get_interface(self->host, text_of(DTM_PARENT_CHANNEL));
    const uint8_t message[] = {
        asking->service,       3, 0x20, 0x64, 0x24, 1, 0x30, (uint8_t)(asking->parameter + 1), (uint8_t)value,
        (uint8_t)(value >> 8U)};
    const dtm_request request = {.struct_size = sizeof request,
                                 .address = text_of(self->address),
                                 .message = {message, asking->service == SET_ATTRIBUTE_SINGLE ? 10U : 8U}};
    asking->wait = ++self->last_wait;
    if (parent) {
        parent->transact(self->host, asking->wait, &request);
    } else {
        complete(self, end_job(self, asking), DTM_UNSUPPORTED, "The frame offers no channel.");
    }
}

static void read_on(thermostat* self, job* reading) {
    char answer[3 * SHORT_TEXT];
    while (reading->parameter < PARAMETER_COUNT && !reading->wanted[reading->parameter]) ++reading->parameter;
    if (reading->parameter < PARAMETER_COUNT) {
        ask_device(self, reading, 0);
        return;
    }
    snprintf(answer, sizeof answer, "{\"values\": [%s], \"errors\": [%s]}", reading->values, reading->errors);
    complete(self, end_job(self, reading), DTM_OK, answer);
}

/* `value` is null for one that the device refused. */
static void take_value(thermostat* self, job* reading, const uint8_t* value) {
    char* list = value ? reading->values : reading->errors;
    const size_t used = strlen(list);
    char field[64] = "\"reason\": \"The device refused it.\"";
    if (value) snprintf(field, sizeof field, "\"raw\": %d", (int16_t)(value[0] | value[1] << 8U));
    snprintf(list + used, SHORT_TEXT - used, "%s{\"id\": %s, %s}", used ? ", " : "",
             quoted_ids[reading->parameter++], field);
    read_on(self, reading);
}

/* The details tell the frame that nothing was changed. */
static void complete_as_refused(thermostat* self, job* writing, uint8_t status) {
    char details[64];
    snprintf(details, sizeof details, "{\"refused\": true, \"general\": %d}", status);
    const dtm_result result = {
        sizeof result, DTM_FAILED, text_of("The device refused it."), text_of(details), {NULL, 0}};
    self->host->complete(self->host, end_job(self, writing), &result);
}

static void DTM_CALL resume(dtm_instance* instance, dtm_wait_id wait, const dtm_result* result) {
    thermostat* self = instance->dtm_data;
    job* waiting = self->jobs;
    while (waiting && waiting->wait != wait) waiting = waiting->next;
    if (!waiting) return; /* It was cancelled. */
    if (result->status != DTM_OK) {
        self->host->complete(self->host, end_job(self, waiting), result);
        return;
    }
    /* A reply is its service, a zero, a status, a count of words of extended status, those, and the data. */
    const uint8_t* reply = result->data.data;
    const int is_reply = result->data.size >= 4 && reply[0] == (waiting->service | 0x80U);
    const int is_read = waiting->service == GET_ATTRIBUTE_SINGLE;
    const size_t start = is_reply ? 4 + (size_t)2 * reply[3] : 0;
    if (!is_reply || result->data.size < start + (is_read && reply[2] == 0 ? 2 : 0)) {
        complete(self, end_job(self, waiting), DTM_BAD_REPLY, "The device's reply cannot be read.");
    } else if (is_read) {
        take_value(self, waiting, reply[2] == 0 ? reply + start : NULL);
    } else if (reply[2] != 0) {
        complete_as_refused(self, waiting, reply[2]);
    } else {
        complete(self, end_job(self, waiting), DTM_OK, "");
    }
}

static void DTM_CALL cancel(dtm_instance* instance, dtm_call_id call) {
    thermostat* self = instance->dtm_data;
    job* running = self->jobs;
    while (running && running->call != call) running = running->next;
    if (!running) return;
    self->host->abort(self->host, running->wait);
    complete(self, end_job(self, running), DTM_CANCELLED, "It was cancelled.");
}

static void DTM_CALL succeed(dtm_instance* instance, dtm_call_id call, const dtm_message* input) {
    (void)input;
    complete(instance->dtm_data, call, DTM_OK, "");
}

static void DTM_CALL set_communication(dtm_instance* instance, dtm_call_id call, const dtm_message* input) {
    thermostat* self = instance->dtm_data;
    char rest[SHORT_TEXT];
    const int has_address =
        find(input->document, "\"address\"", rest) && sscanf(rest, " : \"%255[^\"]", self->address) == 1;
    complete(self, call, has_address ? DTM_OK : DTM_BAD_INPUT, has_address ? "" : "It needs an address.");
}

static void DTM_CALL list(dtm_instance* instance, dtm_call_id call, const dtm_message* input) {
    (void)input;
    complete(instance->dtm_data, call, DTM_OK, PARAMETERS);
}

static void DTM_CALL read_values(dtm_instance* instance, dtm_call_id call, const dtm_message* input) {
    char rest[SHORT_TEXT];
    job* reading = begin_job(instance->dtm_data, call, GET_ATTRIBUTE_SINGLE);
    if (!reading) return;
    for (int index = 0; index < PARAMETER_COUNT; ++index)
        reading->wanted[index] = find(input->document, quoted_ids[index], rest);
    read_on(instance->dtm_data, reading);
}

static void DTM_CALL write_value(dtm_instance* instance, dtm_call_id call, const dtm_message* input) {
    char rest[SHORT_TEXT] = "";
    char* end = NULL;
    const int is_setpoint = find(input->document, quoted_ids[0], rest) &&
                            !find(input->document, quoted_ids[1], rest) &&
                            find(input->document, "\"raw\"", rest);
    const char* digits = rest + strspn(rest, " :");
    const long raw = strtol(digits, &end, 10);
    if (!is_setpoint || end == digits || !strchr(" \n,}", *end) || raw < INT16_MIN || raw > INT16_MAX) {
        complete(instance->dtm_data, call, DTM_BAD_INPUT, "Only the setpoint can be written, as an INT.");
        return;
    }
    job* writing = begin_job(instance->dtm_data, call, SET_ATTRIBUTE_SINGLE);
    if (writing) ask_device(instance->dtm_data, writing, (uint16_t)raw);
}

static const void* DTM_CALL get_interface(dtm_instance* instance, dtm_text id) {
    static const dtm_parameters parameters = {sizeof parameters, list, read_values, write_value, succeed};
    (void)instance;
    return is_text(id, DTM_PARAMETERS) ? &parameters : NULL;
}

static void DTM_CALL release(dtm_instance* instance) {
    thermostat* self = instance->dtm_data;
    while (self->jobs) end_job(self, self->jobs);
    free(self);
}

static dtm_instance* DTM_CALL create(dtm_text type, const dtm_host* host) {
    thermostat* self = is_text(type, "tc-20") ? calloc(1, sizeof *self) : NULL;
    if (!self) return NULL;
    self->host = host;
    self->instance = (dtm_instance){.struct_size = sizeof self->instance,
                                    .dtm_data = self,
                                    .configure = succeed,
                                    .set_communication = set_communication,
                                    .go_online = succeed,
                                    .go_offline = succeed,
                                    .release_communication = succeed,
                                    .cancel = cancel,
                                    .resume = resume,
                                    .get_interface = get_interface,
                                    .release = release};
    return &self->instance;
}

const dtm_library* DTM_CALL fieldframe_dtm_entry(uint32_t frame_abi_version) {
    static const dtm_library library = {
        sizeof library, DTM_ABI_VERSION, {MANIFEST, sizeof MANIFEST - 1}, create};
    (void)frame_abi_version;
    return &library;
}
