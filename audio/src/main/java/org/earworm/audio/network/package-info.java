/** The layers and weights of the neural networks. Internal: it may change in any release. */
@NullMarked
package org.earworm.audio.network;

import org.jspecify.annotations.NullMarked;
