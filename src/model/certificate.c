#include "model/certificate.h"

const char *const certificate_names[CERTIFICATE_KINDS] = {
    NULL, "prices", "pooling", "tree", "exhaustion", "floor", "cover", "parts"};

void certificate_release(Certificate *certificate) {
    memory_free(certificate->prices.items);
    memory_free(certificate->branches.items);
    *certificate = (Certificate){0};
}
