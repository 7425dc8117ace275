package feed

import (
	"context"
	"encoding/json"
	"strconv"

	"github.com/nats-io/nats.go"
)

// A Client talks to the engines that serve one project.
type Client struct {
	Conn    *nats.Conn
	Project string

	// Token is needed only where Conn is to an external NATS server, which knows nothing of tokens.
	Token string
}

// An Act is the fields of one act, as in a script.
type Act map[string]Value

// A Problem is an engine's refusal, as in RFC 9457.
type Problem struct {
	Title  string `json:"title"`
	Status int    `json:"status"` // as in HTTP
	Detail string `json:"detail"`
}

func (p *Problem) Error() string { return p.Detail }

// Submit records an act, and returns its number. If the error is not a [*Problem], the act may have been
// recorded all the same: send it again with the same id.
func (c *Client) Submit(ctx context.Context, act Act) (seq uint64, err error) {
	body, err := json.Marshal(act)
	if err != nil {
		return 0, err
	}
	reply, err := c.request(ctx, ActsSubject(c.Project), body)
	if err != nil {
		return 0, err
	}
	var answer struct {
		Seq uint64 `json:"seq"`
	}
	err = json.Unmarshal(reply, &answer)
	return answer.Seq, err
}

// complete returns a message whole. It reads to the end, since a later release may have more in it than the one that cut it short.
func (c *Client) complete(ctx context.Context, m *Message) (*Message, error) {
	if m.Whole == nil {
		return m, nil
	}
	var data []byte
	for {
		piece, err := c.request(ctx, m.Whole.Subject, []byte(strconv.Itoa(len(data))))
		if err != nil {
			return nil, err
		}
		if len(piece) == 0 {
			break
		}
		data = append(data, piece...)
	}
	whole, err := Decode(data)
	if err != nil {
		return nil, programError{err}
	}
	return whole, nil
}
