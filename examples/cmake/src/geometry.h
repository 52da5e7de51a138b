#ifndef GEOMETRY_H
#define GEOMETRY_H

double circle_area(double radius);
double square_area(double side);

#endif
