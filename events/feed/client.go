package feed

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"time"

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

const requestWait = time.Minute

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

func (c *Client) request(ctx context.Context, subject string, body []byte) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, requestWait)
	defer cancel()
	msg := &nats.Msg{Subject: subject, Data: body}
	if c.Token != "" {
		msg.Header = nats.Header{"Authorization": {"Bearer " + c.Token}}
	}
	reply, err := c.Conn.RequestMsgWithContext(ctx, msg)
	if err != nil {
		return nil, fmt.Errorf("asking %s: %w", subject, err)
	}
	if reply.Header.Get("Content-Type") == "application/problem+json" {
		problem := &Problem{Status: http.StatusInternalServerError, Detail: string(reply.Data)}
		_ = json.Unmarshal(reply.Data, problem) // failing that, the bytes are the detail
		return nil, problem
	}
	return reply.Data, nil
}

// complete returns a message whole.
func (c *Client) complete(ctx context.Context, m *Message) (*Message, error) {
	if m.Whole == nil {
		return m, nil
	}
	var data []byte
	for len(data) < m.Whole.Bytes {
		piece, err := c.request(ctx, m.Whole.Subject, []byte(strconv.Itoa(len(data))))
		if err != nil {
			return nil, err
		}
		if len(piece) == 0 {
			break
		}
		data = append(data, piece...)
	}
	return Decode(data)
}
