/* A certificate's rows as one compressed value. docs/certificates.md gives the layout. */
#pragma once

#include "base/buffer.h"
#include "model/certificate.h"

/* Appends the rows of a certificate for n targets. Nothing is lost. */
void certificate_pack(const Certificate *certificate, size_t n, Buffer *out);

/* Fills a certificate that has no rows. Returns false if the bytes do not hold that many. */
bool certificate_unpack(const void *bytes, size_t length, int64_t prices, int64_t branches,
                        size_t n, Certificate *certificate);
