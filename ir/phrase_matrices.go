package ir

var matrixForms []form
