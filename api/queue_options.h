#include "api/fields/queue_options.h"
