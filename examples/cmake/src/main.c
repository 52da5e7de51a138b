#include "geometry.h"

#include <stdio.h>

int main(void)
{
    printf("A circle fills %.3f of its square.\n", circle_area(1) / square_area(2));
    return 0;
}
