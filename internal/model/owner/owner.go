// Package owner names the token that stands for whoever can read the data folder.
package owner

// Token is that token's name, which no other may have. It tells no more of who recorded an act than the folder does.
const Token = "owner"
