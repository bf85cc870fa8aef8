book: Our own notes
based_on: render-stair
symbols: {slope: Ω}
