package ir

var wideForms []form
