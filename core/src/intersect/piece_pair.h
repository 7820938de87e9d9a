/* Where two monotone pieces come closest, by halving them and then by descent. */
#ifndef SPL_INTERSECT_PIECE_PAIR_H
#define SPL_INTERSECT_PIECE_PAIR_H

#include "intersect/contact.h"

/* Part of a piece, with two simple shapes that enclose it. */
typedef struct spl_hull {
    double from, to; /* Values of the piece's u. */
    size_t degree;
    const double *rows;
    spl_chord chord;
    double sag; /* The part is no farther than this from its chord. */
    double box[2 * SPL_MAX_DIMENSION];
} spl_hull;

typedef struct spl_piece_pair {
    const spl_contact_finder *finder;
    size_t dimension;
    size_t pieces[2];
    spl_hull hulls[2]; /* Of the whole pieces. */
} spl_piece_pair;

void spl_set_piece_pair(const spl_contact_finder *finder, size_t first, size_t second,
                        spl_piece_pair *pair);

/* The place u on the piece of one side, with the nearest place on the other, whatever their gap. */
bool spl_project_across(spl_context *context, const spl_piece_pair *pair, size_t side, double u,
                        spl_contact *contact);

/* Appends a contact to the finder's, if its gap is within the tolerance. */
bool spl_keep_contact(spl_context *context, const spl_piece_pair *pair, const spl_contact *contact);

/* Appends at least one contact for each place where the pieces cross or touch, in no order. */
bool spl_find_inner_contacts(spl_context *context, const spl_piece_pair *pair);

/*
 * Replaces `closest` by the closest approach of the two pieces, if that is closer. Only the part of
 * the first piece between the values `from` and `to` of u is searched.
 */
bool spl_find_closest_approach(spl_context *context, const spl_piece_pair *pair, double from,
                               double to, spl_contact *closest);

#endif
